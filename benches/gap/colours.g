# Groups on 3m points, to be canonized under m colour classes of 3 points.

ColouredRecipes := rec(
  code := m -> AnyCode(3, m, QuoInt(m, 2)),
  subdirect := m -> AnySubdirect(Sym(3), m, 2),
  # This one permutes the classes, so it does not lie in the ambient group.
  grid := m -> OnGrid(Dihedral(m), Sym(3)));

ColouredFields := function(kind, n, seed)
  local labels;
  Reseed(seed, false);
  labels := RandomLabels(n);
  return rec(degree := n, group := Disguised(ColouredRecipes.(kind)(n / 3).group, labels),
    colors := List([1 .. n / 3], i -> OnSets([3 * i - 2 .. 3 * i], labels)));
end;
