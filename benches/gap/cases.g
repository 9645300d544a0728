# Turns recipes into cases: the fields of a request, relabelled and on mixed generators.

# `twin` is a conjugate of `group` under the ambient group, on other generators, one of them redundant.
CaseOf := function(drawn)
  local n, labels, fields, twin, mover;
  n := Maximum(List(Intersection(RecNames(drawn), ["group", "within", "other"]),
    field -> LargestMovedPoint(drawn.(field))));
  labels := RandomLabels(n);
  fields := rec(degree := n, group := Disguised(drawn.group, labels));
  twin := rec(degree := n);
  if IsBound(drawn.within) then
    fields.within := Disguised(drawn.within, labels);
    twin.within := Disguised(drawn.within, labels);
    mover := AnyElement(drawn.within) * labels;
  else
    mover := RandomLabels(n);
  fi;
  twin.group := Disguised(drawn.group, mover);
  Add(twin.group, AnyElement(drawn.group) ^ mover, 1);
  if IsBound(drawn.other) then
    fields.other := Disguised(drawn.other, RandomLabels(n));
  fi;
  return rec(name := drawn.name, fields := fields, twin := twin);
end;

SeededCase := function(recipe, seed, varied)
  Reseed(seed, varied);
  return CaseOf(recipe());
end;

# The transitive groups of degree n with these numbers, each as its disguised generators.
LibraryGenerators := function(n, numbers, seed)
  Reseed(seed, false);
  return List(numbers, i -> Disguised(TransitiveGroup(n, i), RandomLabels(n)));
end;
