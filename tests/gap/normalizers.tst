# NormalizerSE equals Normalizer on the transitive groups up to degree 12 and the subgroups of S8.
gap> List( [ 2 .. 12 ], n -> CompareNormalizers( TransitiveGroups( n ), n ) );
[ 1, 2, 5, 5, 16, 7, 50, 34, 45, 8, 301 ]
gap> CompareNormalizers( SubgroupClasses( 8 ), 8 );
296

# The groups between PSL(d,q) and PGammaL(d,q), whose normalizers lie in the latter.
gap> CompareProjective := function( d, q )
>   local whole, socle, quotient, groups, x;
>   whole := PGammaL( d, q );
>   socle := PerfectResiduum( whole );
>   quotient := NaturalHomomorphismByNormalSubgroup( whole, socle );
>   groups := List( ConjugacyClassesSubgroups( Range( quotient ) ), Representative );
>   x := Random( SymmetricGroup( NrMovedPoints( whole ) ) );
>   return Number( groups, S -> NormalizerSE( Group( OnTuples( GeneratorsOfGroup( PreImage( quotient, S ) ), x ) ) )
>                               = PreImage( quotient, Normalizer( Range( quotient ), S ) ) ^ x ) / Length( groups );
> end;;
gap> List( [ [ 2, 211 ], [ 2, 243 ], [ 2, 256 ], [ 3, 16 ], [ 4, 7 ], [ 8, 2 ] ], pair -> CompareProjective( pair[1], pair[2] ) );
[ 1, 1, 1, 1, 1, 1 ]
