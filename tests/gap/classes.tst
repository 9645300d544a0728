# Relabelled copies fall into the published numbers of classes (OEIS A000638 and A002106).
gap> List( [ 1 .. 10 ], n -> CountClasses( SubgroupClasses( n ), n ) );
[ 1, 2, 4, 11, 19, 56, 96, 296, 554, 1593 ]
gap> CountClasses( TransitiveGroups( 16 ), 16 );
1954

# Conjugacy agrees, on neighbours in the library: they are the groups most alike.
gap> groups := TransitiveGroups( 12 );;
gap> for i in [ 2 .. Length( groups ) ] do
>   copy := Relabelled( groups[i], 12 );
>   Check( groups[i] ^ ConjugatorSE( groups[i], copy ) = copy, groups[i], copy );
>   Check( not IsConjugateSE( groups[i - 1], copy ), groups[i - 1], copy );
> od;
