# The halving method alone gives GAP's normalizers, and the published numbers of classes (OEIS A000638).
gap> CompareNormalizers( SubgroupClasses( 7 ), 7 : method := "halving" );
96
gap> List( [ 2 .. 9 ], n -> CompareNormalizers( TransitiveGroups( n ), n : method := "halving" ) );
[ 1, 2, 5, 5, 16, 7, 50, 34 ]
gap> List( [ 1 .. 7 ], n -> CountClasses( SubgroupClasses( n ), n : method := "halving" ) );
[ 1, 2, 4, 11, 19, 56, 96 ]
