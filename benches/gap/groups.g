# The groups that cases are made of. Each function returns a named group: rec(name, group).

Named := {parts, group} -> rec(name := JoinStringsWithSeparator(List(parts, String), "-"), group := group);

# The action on a set that the group keeps, from the generators alone.
InducedOn := function(group, domain, action)
  domain := Set(domain);
  return Group(List(GeneratorsOfGroup(group), g -> PermList(List(domain, x -> PositionSorted(domain, action(x, g))))));
end;

OnUnorderedPairs := group -> InducedOn(group, Combinations([1 .. LargestMovedPoint(group)], 2), OnSets);

# Moves a permutation of 1..n to the `block`-th run of n points, counted from 0.
OnBlock := {perm, n, block} -> perm ^ MappingPermListList([1 .. n], block * n + [1 .. n]);

LibraryDegrees := {low, high} -> Filtered([low .. high], TransitiveGroupsAvailable);

TransitiveNumber := {n, i} -> Named([Concatenation(String(n), "T", String(i))], TransitiveGroup(n, i));

AnyTransitive := n -> TransitiveNumber(n, Between(1, NrTransitiveGroups(n)));

# Every group of the given degrees is as likely as any other.
AnyTransitiveAmong := function(degrees)
  local i, n;
  i := Between(1, Sum(degrees, NrTransitiveGroups));
  for n in degrees do
    if i <= NrTransitiveGroups(n) then
      return TransitiveNumber(n, i);
    fi;
    i := i - NrTransitiveGroups(n);
  od;
end;

# The last two groups of a degree, alternating and symmetric, are left out. The degree must have others.
AnyPrimitive := function(n)
  local i;
  i := Between(1, NrPrimitiveGroups(n) - 2);
  return Named(["primitive", n, i], PrimitiveGroup(n, i));
end;

Regular := {parts, group} -> Named(parts, InducedOn(Group(SmallGeneratingSet(group)), AsList(group), OnRight));

AnyRegular := function(n)
  local i;
  i := Between(1, NrSmallGroups(n));
  return Regular(["regular", n, i], SmallGroup(n, i));
end;

# A random central extension of a group of order n / 2, for the powers of 2 that Debian's library lacks.
AnyRegularExtension := function(n)
  local i, quotient, module, cocycle;
  i := Between(1, NrSmallGroups(n / 2));
  quotient := SmallGroup(n / 2, i);
  module := GModuleByMats(List(Pcgs(quotient), g -> IdentityMat(1, GF(2))), GF(2));
  cocycle := Sum(TwoCocycles(quotient, module), vector -> Between(0, 1) * vector);
  return Regular(["regular", n, "over", n / 2, i], Extension(quotient, module, cocycle));
end;

# The subgroup of factor^m that `rows` generate, each row a list of m elements of the factor.
SubgroupOfPower := {rows, n} -> Group(List(rows, row -> Product([1 .. Length(row)], i -> OnBlock(row[i], n, i - 1))));

AnySubdirect := function(factor, m, k)
  local rows;
  rows := List([1 .. k], row -> List([1 .. m], i -> OneOf(AsSSortedList(factor.group))));
  return Named(["subdirect", factor.name, m, k], SubgroupOfPower(rows, LargestMovedPoint(factor.group)));
end;

# The linear code with these rows of integers, as a subgroup of C_p^m.
CodeAsGroup := function(p, rows)
  local cycle;
  cycle := CycleFromList([1 .. p]);
  return SubgroupOfPower(List(rows, row -> List(row, x -> cycle ^ x)), p);
end;

AnyCode := function(p, m, k)
  local rows;
  k := Minimum(k, m - 1);
  repeat
    rows := List([1 .. k], row -> List([1 .. m], i -> Between(0, p - 1)));
  until RankMat(rows * Z(p) ^ 0) = k;
  return Named(["random-code", p, m, k], CodeAsGroup(p, rows));
end;

# The narrow-sense BCH code of length m. The Hamming and Golay codes are among these.
BchRows := function(p, m, distance)
  local q, root, word;
  q := p ^ OrderMod(p, m);
  root := Z(q) ^ ((q - 1) / m);
  word := Product(Set([1 .. distance - 1], i -> MinimalPolynomial(GF(p), root ^ i)));
  word := List(CoefficientsOfUnivariatePolynomial(word), IntFFE);
  return List([0 .. m - Length(word)], i -> Concatenation(0 * [1 .. i], word, 0 * [1 .. m - Length(word) - i]));
end;

BchGroup := {p, m, distance} -> Named(["bch", p, m, distance], CodeAsGroup(p, BchRows(p, m, distance)));

ExtendedBchGroup := {p, m, distance} -> Named(["extended-bch", p, m + 1, distance],
  CodeAsGroup(p, List(BchRows(p, m, distance), row -> Concatenation(row, [-Sum(row)]))));

ReedMullerGroup := function(r, m)
  local monomials;
  monomials := Filtered(Combinations([1 .. m]), variables -> Length(variables) <= r);
  return Named(["reed-muller", r, m],
    CodeAsGroup(2, List(monomials, variables -> List(Tuples([0, 1], m), x -> Product(x{variables})))));
end;

Sym := n -> Named([Concatenation("S", String(n))], SymmetricGroup(n));

Alt := n -> Named([Concatenation("A", String(n))], AlternatingGroup(n));

PairsOf := named -> Named([named.name, "on-pairs"], OnUnorderedPairs(named.group));

# GAP is slow to find a Sylow subgroup of a wreath product, so that one is built from the factors'.
SylowOf := function(named, p)
  local group, base, top, m;
  if IsBound(named.factors) then
    base := GeneratorsOfGroup(SylowSubgroup(named.factors[1], p));
    top := GeneratorsOfGroup(SylowSubgroup(named.factors[2], p));
    m := NrMovedPoints(named.factors[2]);
    group := Group(Concatenation(
      ListX(OrbitsPerms(top, [1 .. m]), base, {orbit, g} -> Image(Embedding(named.group, orbit[1]), g)),
      List(top, g -> Image(Embedding(named.group, m + 1), g))), ());
  else
    group := SylowSubgroup(named.group, p);
  fi;
  return Named(["sylow", p, "of", named.name], group);
end;

# Generated by k random elements; never trivial, unless the whole group is.
AnySubgroup := function(named, k)
  local group;
  repeat
    group := Group(List([1 .. k], i -> AnyElement(named.group)));
  until not IsTrivial(group) or IsTrivial(named.group);
  return Named([k, "elements-of", named.name], group);
end;

# Random elements mostly generate a large subgroup. Their powers generate small ones too.
AnySmallSubgroup := function(named, k)
  local power;
  power := g -> g ^ OneOf(Difference(DivisorsInt(Order(g)), [Maximum(2, Order(g))]));
  return Named([k, "powers-in", named.name], Group(List(GeneratorsOfGroup(AnySubgroup(named, k).group), power)));
end;

Wreath := function(base, top)
  local named;
  named := Named([base.name, "wr", top.name], WreathProduct(base.group, top.group));
  named.factors := [base.group, top.group];
  return named;
end;

ProductActionWreath := {base, top} ->
  Named([base.name, "pwr", top.name], WreathProductProductAction(base.group, top.group));

# The direct product, on the disjoint union of the factors' points.
SideBySide := {a, b} -> Named([a.name, "plus", b.name], DirectProduct(a.group, b.group));

# The direct product, on the Cartesian product of the factors' points.
OnGrid := function(a, b)
  local product;
  product := DirectProduct(a.group, b.group);
  return Named([a.name, "times", b.name], InducedOn(product,
    Cartesian(List([1, 2], i -> MovedPoints(Image(Embedding(product, i))))), OnTuples));
end;

# One group, acting at once on its own points and on the cosets of a few subgroups of small index.
OnSeveralOrbits := function(named, orbits)
  local generators, degree, i, subgroup, cosets, shift;
  generators := GeneratorsOfGroup(named.group);
  degree := LargestMovedPoint(named.group);
  for i in [2 .. orbits] do
    subgroup := AnySmallSubgroup(named, 1).group;
    while Index(named.group, subgroup) > 64 do
      subgroup := ClosureGroup(subgroup, AnySmallSubgroup(named, 1).group);
    od;
    cosets := RightTransversal(named.group, subgroup);
    shift := MappingPermListList([1 .. Length(cosets)], degree + [1 .. Length(cosets)]);
    generators := ListN(generators, GeneratorsOfGroup(named.group),
      {lifted, g} -> lifted * Permutation(g, cosets, OnRight) ^ shift);
    degree := LargestMovedPoint(generators);
  od;
  return Named([named.name, "on", orbits, "orbits"], Group(generators));
end;

ProjectiveGroup := {d, q} -> Named(["PSL", d, q], InducedOn(SL(d, q), NormedRowVectors(GF(q) ^ d), OnLines));

# PSL(2, p) for a prime p, from x -> x + 1 and x -> -1/x. Point x + 1 stands for x, and p + 1 for infinity.
ProjectiveLineGroup := p -> Named(["PSL", 2, p], Group(CycleFromList([1 .. p]),
  PermList(Concatenation([p + 1], List([1 .. p - 1], x -> (-1 / x) mod p + 1), [1]))));

Dihedral := n -> Named(["dihedral-on", n], Group(CycleFromList([1 .. n]), PermList([n, n - 1 .. 1])));

PrimitiveOfOrder := {name, n, order} -> Named([name], OnePrimitiveGroup(NrMovedPoints, n, Size, order));
