# NormalizerSE equals Normalizer on the transitive groups up to degree 12 and the subgroups of S8.
gap> List( [ 2 .. 12 ], n -> CompareNormalizers( TransitiveGroups( n ), n ) );
[ 1, 2, 5, 5, 16, 7, 50, 34, 45, 8, 301 ]
gap> CompareNormalizers( SubgroupClasses( 8 ), 8 );
296
