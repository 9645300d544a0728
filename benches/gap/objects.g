# Instances for stabilizers, centralizers and intersections. Each is built around an element of the ambient group
# that the answer must hold, so that no answer is trivial.

SmallAmbients := [
  {} -> Named(["M12"], MathieuGroup(12)),
  {} -> ProjectiveGroup(3, 4),
  {} -> Wreath(Sym(3), Sym(4)),
  {} -> PairsOf(Sym(8)),
  {} -> OnGrid(Sym(5), Sym(6))];

LargeAmbients := [
  {} -> Named(["M24"], MathieuGroup(24)),
  {} -> PrimitiveOfOrder("Co3", 276, 495766656000),
  {} -> ProjectiveGroup(6, 2),
  {} -> ProjectiveGroup(5, 3),
  {} -> Wreath(Sym(6), Sym(6)),
  {} -> PairsOf(Sym(12)),
  {} -> OnGrid(Sym(9), Sym(9))];

AmbientsFor := function(kind)
  # GAP lists the whole orbit of a set of sets, so in a large group it would give no answer to compare with.
  if kind = "sets_of_sets" then
    return SmallAmbients;
  fi;
  return Concatenation(SmallAmbients, LargeAmbients);
end;

OfPrimeOrder := function(group)
  local g;
  g := GeneratorsOfGroup(AnySubgroup(Named(["group"], group), 1).group)[1];
  return g ^ (Order(g) / Minimum(PrimeDivisors(Order(g))));
end;

AnySubset := {set, size} -> Set(Permuted(set, RandomLabels(Length(set))){[1 .. size]});

AsGroupText := generators -> Concatenation("Group(", String(generators), ")");

# Each gives, as GAP text, the arguments that follow the ambient group, from that group on 1..n and its element g.
Operands := rec(
  sets := function(ambient, n, g)
    local cycles;
    cycles := Cycles(g, [1 .. n]);
    return [String(Union(AnySubset(cycles, QuoInt(Length(cycles), 2)))), "OnSets"];
  end,
  sets_of_sets := {ambient, n, g} ->
    [String(Union(List([1 .. 4], i -> Orbit(Group(g), AnySubset([1 .. n], 4), OnSets)))), "OnSetsSets"],
  centralizers := {ambient, n, g} -> [String(g)],
  intersections := {ambient, n, g} -> [AsGroupText(Disguised(ambient, AnyElement(Centralizer(SymmetricGroup(n), g))))]);

ObjectInstance := function(kind, index, seed)
  local named, n, ambient;
  Reseed(seed, false);
  named := AmbientsFor(kind)[index]();
  n := LargestMovedPoint(named.group);
  ambient := Group(Disguised(named.group, RandomLabels(n)));
  return rec(name := named.name, arguments := Concatenation(
    [AsGroupText(GeneratorsOfGroup(ambient))], Operands.(kind)(ambient, n, OfPrimeOrder(ambient))));
end;
