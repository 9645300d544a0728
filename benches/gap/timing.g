# Times one call, GAP's own or ours, on fresh arguments.

Timing := rec();

Prepare := function(arguments)
  Timing.arguments := arguments;
  return true;
end;

# The answer is a boolean, or the order of a group, which the clock waits for.
Measure := function(operation)
  local start, answer;
  start := NanosecondsSinceEpoch();
  Timing.result := CallFuncList(operation, Timing.arguments);
  answer := Timing.result;
  if IsGroup(answer) then
    answer := Size(answer);
  fi;
  return rec(nanos := NanosecondsSinceEpoch() - start, answer := LowercaseString(String(answer)));
end;

ResultGenerators := function()
  if IsGroup(Timing.result) then
    return GeneratorsOfGroup(Timing.result);
  fi;
  return [];
end;

ResultContains := generators -> ForAll(generators, g -> g in Timing.result);

# The first calls fill GAP's method caches, load library files and start our server.
WarmUp := function(normalizer, isConjugate)
  local group, generators, symmetric;
  for group in [TransitiveGroup(8, 20), TransitiveGroup(12, 50), PrimitiveGroup(9, 3), Group((1,2)(3,4), (3,4)(5,6))] do
    generators := GeneratorsOfGroup(group);
    symmetric := SymmetricGroup(12);
    Size(normalizer(symmetric, Group(generators)));
    Size(normalizer(Group(GeneratorsOfGroup(MathieuGroup(12))), Group(generators)));
    isConjugate(symmetric, Group(generators), Group(OnTuples(generators, (1,7,4))));
  od;
end;

# The time of each of `count` calls on one small group, made anew for each call.
Latencies := function(normalizer, count)
  return List([1 .. count], function(i)
    Prepare([Group((1,2,3,4))]);
    return Measure(normalizer);
  end);
end;
