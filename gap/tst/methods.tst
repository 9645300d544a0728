# UseNormalizerSE sends GAP's own operations to the server, and only while it is in force.
gap> ReadPackage( "NormalizerSE", "tst/random.g" );;
gap> Asked := function( f )
>   local Converse, count;
>   Converse := _NSE.Converse;
>   count := 0;
>   _NSE.Converse := function( arguments... ) count := count + 1; CallFuncList( Converse, arguments ); end;
>   Print( f(), " " );
>   _NSE.Converse := Converse;
>   return count;
> end;;
gap> H := SymmetricGroup( 12 );;  G := Group( (1,2,3,4)(5,6), (7,8,9) );;  K := G ^ (1,12,5)(2,9);;
gap> L := Group( (1,2,3,4), (7,8,9) );;
gap> calls := [ {} -> Size( Normalizer( H, G ) ), {} -> Size( Normalizer( H, (1,2,3) ) ),
>               {} -> IsConjugate( H, G, K ), {} -> IsConjugate( H, G, L ),
>               {} -> G ^ RepresentativeAction( H, G, K ) = K, {} -> RepresentativeAction( H, G, L, OnPoints ) ];;
gap> UseNormalizerSE( true );
gap> List( calls, Asked );
576 2177280 true false true fail [ 1, 1, 1, 1, 1, 1 ]

# The options in force were meant for other code.
gap> Asked( {} -> Size( Normalizer( H, G : method := "other", timeout := "never" ) ) );
576 1

# The comparison is with the true built-in.
gap> Asked( {} -> ValidateNormalizerSE( H, G ).agree );
true 1
gap> Asked( {} -> IsConjugateSE( H, G, Group( (1,2) ) : validate ) );
false 1
gap> times := ValidateNormalizerSE( H, G );;  times.secondsSE > 0. and times.secondsGAP > 0.;
true

# These stay with GAP: a small group, what it knows, elements, other groups, and what is past the server's limits.
gap> Asked( {} -> Size( Normalizer( SymmetricGroup( 3 ), Group( (1,2) ) ) ) );
2 0
gap> Asked( {} -> [ Size( G ), IsConjugate( H, G, H ), RepresentativeAction( H, G, H ) ] );
[ 12, false, fail ] 0
gap> A := AlternatingGroup( 12 );;  StabChain( A );;  Asked( {} -> IsIdenticalObj( Normalizer( H, A ), H ) );
true 0
gap> Asked( {} -> IsConjugate( H, (1,2), (3,4) ) );
true 0
gap> D := DihedralGroup( 8 );;  Asked( {} -> Size( Normalizer( D, Group( D.1 ) ) ) );
4 0
gap> Asked( {} -> Size( Normalizer( Group( (1,2), (3,1000001) ), Group( (1,2) ) ) ) );
4 1
gap> _NSE.LeavesToGAP( GroupWithMemory( GeneratorsOfGroup( H ) ) );
true

# Switched off.
gap> UseNormalizerSE( false );
gap> List( calls, Asked );
576 2177280 true false true fail [ 0, 0, 0, 0, 0, 0 ]
