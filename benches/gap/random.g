# Seeded choices, and the disguise that every case gets: other labels and other generators.

# `source` is ours alone, so that a case does not depend on what GAP's library has drawn or cached.
Draws := rec(source := RandomSource(IsMersenneTwister), varied := false);

# With `varied`, `Usually` and `About` stray from the standard sizes.
Reseed := function(seed, varied)
  Reset(Draws.source, seed);
  Reset(GlobalMersenneTwister, seed);
  Reset(GlobalRandomSource, seed);
  Draws.varied := varied;
end;

Between := {low, high} -> Random(Draws.source, low, high);

OneOf := list -> list[Between(1, Length(list))];

Usually := function(standard, others)
  if Draws.varied then
    return OneOf(Concatenation([standard], others));
  fi;
  return standard;
end;

About := n -> Usually(n, [n - QuoInt(n, 4) .. n + QuoInt(n, 4)]);

RandomLabels := n -> Random(Draws.source, SymmetricGroup(n));

# Other generators of the same group. Nielsen moves need no stabilizer chain, so any degree will do.
MixedGenerators := function(generators)
  local k, order, move, i, j;
  generators := ShallowCopy(generators);
  k := Length(generators);
  if k = 0 then
    return [()];
  elif k = 1 then
    order := Order(generators[1]);
    repeat
      i := Between(1, order);
    until Gcd(i, order) = 1;
    return [generators[1] ^ i];
  fi;
  for move in [1 .. 10 + 4 * k] do
    i := Between(1, k);
    j := (i + Between(0, k - 2)) mod k + 1;
    generators[i] := generators[i] * generators[j];
  od;
  return generators;
end;

# An element near enough to uniform: a random word in well mixed generators.
AnyElement := function(group)
  local generators, element, pass, generator;
  generators := GeneratorsOfGroup(group);
  element := ();
  for pass in [1 .. 4] do
    generators := MixedGenerators(generators);
    for generator in generators do
      element := element * generator ^ Between(0, 5);
    od;
  od;
  return element;
end;

Disguised := {group, labels} -> OnTuples(MixedGenerators(GeneratorsOfGroup(group)), labels);
