# UseNormalizerSE sends GAP's own operations to the server, and only while it is in force.
gap> ReadPackage( "NormalizerSE", "tst/random.g" );;
gap> Asked := f -> Length( RequestsOf( function() Print( f(), " " ); end ) );;
gap> H := SymmetricGroup( 12 );;  G := Group( (1,2,3,4)(5,6), (7,8,9) );;  K := G ^ (1,12,5)(2,9);;
gap> L := Group( (1,2,3,4), (7,8,9) );;
gap> calls := [ {} -> Size( Normalizer( H, G ) ), {} -> Size( Normalizer( H, (1,2,3) ) ),
>               {} -> IsConjugate( H, G, K ), {} -> IsConjugate( H, G, L ),
>               {} -> G ^ RepresentativeAction( H, G, K ) = K, {} -> RepresentativeAction( H, G, L, OnPoints ) ];;
gap> ours := fail;;  searches := [];;  i := 0;;  ambient := fail;;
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

# These stay with GAP: a small group, what it knows, its formulas, other groups, and what is past the server's limits.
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
gap> limit := UserPreference( "NormalizerSE", "MaxDegree" );;  SetUserPreference( "NormalizerSE", "MaxDegree", 1000 );
gap> Wide := {} -> Group( (1,2,3,4,5,1001), (1,2) );;
gap> Asked( {} -> List( [ Normalizer( Wide(), Group( (1,2) ) ), Centralizer( Wide(), (1,2) ), Stabilizer( Wide(), [ 1, 2 ], OnSets ) ], Size ) ) >= 3;
[ 48, 48, 48 ] true
gap> SetUserPreference( "NormalizerSE", "MaxDegree", limit );
gap> _NSE.LeavesToGAP( GroupWithMemory( GeneratorsOfGroup( H ) ) );
true

# Each other search asks the server, and agrees with GAP's own.
gap> Searches := function( H )
>   local n, x, y, K, set, other, sets, word, map, Stabilizes, Transports;
>   n := LargestMovedPoint( H );
>   x := RandomElement( H );
>   y := Random( source, [ RandomElement( H ), RandomPerm( n ) ] );
>   K := Disguised( H, Random( source, [ (1,2), (1,n)(2,3) ] ) );
>   set := Set( Shuffled( [ 1 .. n ] ){[ 1 .. Random( source, 2, n - 2 ) ]} );
>   other := Shuffled( [ 1 .. n ] );
>   sets := Set( [ Set( other{[ 1, 2 ]} ), Set( other{[ 3, 4 ]} ) ] );
>   word := List( other, i -> "abc"[Minimum( i, 3 )] );
>   map := Transformation( other{[ 1 ]}, other{[ 2 ]} );
>   Stabilizes := { object, action } -> ( H -> Stabilizer( H, object, action ) );
>   Transports := { object, action } -> function( H )
>     local found;
>     found := RepresentativeAction( H, object, action( object, y ), action );
>     return [ found = fail, found = fail or ( found in H and action( object, found ) = action( object, y ) ) ];
>   end;
>   return [ H -> Centralizer( H, x ), H -> Centralizer( H, Group( x, x ^ y ) ), H -> IsConjugate( H, x, x ^ y ),
>            H -> x ^ y in ConjugacyClass( H, x ), Transports( x, OnPoints ), Transports( [ x, x ^ y ], OnTuples ),
>            Stabilizes( set, OnSets ), Transports( set, OnSets ), Stabilizes( sets, OnSetsSets ),
>            Stabilizes( sets, OnSetsDisjointSets ), Stabilizes( sets, OnTuplesSets ), Stabilizes( sets, OnSetsTuples ),
>            Stabilizes( Set( [ x, x ^ -1 ] ), OnSets ), Transports( Set( [ x, x ^ -1 ] ), OnSets ),
>            Stabilizes( [ Set( [ x, x ^ 2 ] ) ], OnTuplesSets ), Stabilizes( [ Group( x ) ], OnSets ),
>            Stabilizes( word, Permuted ), Transports( word, Permuted ), Stabilizes( map, OnPoints ), Transports( map, OnPoints ),
>            Stabilizes( [ AsPartialPerm( x, other{[ 1 ]} ) ], OnTuples ), Stabilizes( [ 1, x ], OnPairs ),
>            H -> Stabilizer( H, Orbit( H, word, Permuted ), word, Permuted ),
>            Transports( sets, OnSetsSets ), Transports( sets, OnTuplesSets ), H -> Intersection( H, Disguised( K, () ) ),
>            H -> Intersection( RightCoset( H, y ), RightCoset( Disguised( K, () ), x ) ) ];
> end;;
gap> asked := ListWithIdenticalEntries( 27, 0 );;
gap> for ambient in [ MathieuGroup( 12 ), PSL( 3, 3 ), WreathProduct( SymmetricGroup( 5 ), Group( (1,2) ) ),
>                     WreathProduct( SymmetricGroup( 4 ), SymmetricGroup( 3 ) ) ] do
>   for round in [ 1 .. 3 ] do
>     searches := Searches( ambient );
>     for i in [ 1 .. Length( searches ) ] do
>       asked[i] := asked[i] + Length( RequestsOf( function() ours := searches[i]( Disguised( ambient, () ) ); end ) );
>       theirs := _NSE.BuiltIn( {} -> searches[i]( Disguised( ambient, () ) ) );
>       Check( ours = theirs and ( not IsGroup( ours ) or _NSE.IsSameGroup( ours, theirs ) ), i, ambient );
>     od;
>   od;
> od;
gap> Positions( asked, 0 );
[  ]

# GAP would list these orbits.
gap> x := CycleFromList( [ 1 .. 11 ] );;  word := List( [ 1 .. 40 ], i -> i mod 2 );;
gap> List( [ SymmetricGroup( 11 ), AlternatingGroup( 11 ) ], H -> Asked( {} -> Size( Stabilizer( H, Set( [ x, x ^ -1 ] ), OnSets ) ) ) );
22 11 [ 1, 1 ]
gap> Asked( {} -> Size( Stabilizer( SymmetricGroup( 40 ), word, Permuted ) ) = Factorial( 20 ) ^ 2 );
true 1

# Switched off.
gap> UseNormalizerSE( false );
gap> List( calls, Asked );
576 2177280 true false true fail [ 0, 0, 0, 0, 0, 0 ]
gap> IsIdenticalObj( RepOpSetsPermGroup, _NSE.builtIn.RepOpSetsPermGroup );
true
