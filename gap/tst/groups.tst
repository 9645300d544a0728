# Groups and cosets inside any group, against brute force, on both methods.
gap> ReadPackage( "NormalizerSE", "tst/random.g" );;
gap> Moved := { C, x } -> RightCoset( Disguised( ActingDomain( C ), x ), Representative( C ) ^ x );;
gap> Trial := function( n )
>   local H, G, C, x, y, K, form;
>   H := Random( source, [ Disguised( SymmetricGroup( n ), () ), RandomGroup( n ) ] );
>   G := RandomGroup( n );
>   C := RightCoset( G, RandomPerm( n ) );
>   x := Random( source, AsSet( H ) );
>   y := RandomPerm( n );
>   K := RandomGroup( n );
>   Check( HasElements( NormalizerSE( H, G ), BruteForce( H, h -> G ^ h = G ) ), H, G );
>   Check( HasElements( NormalizerSE( H, C ), BruteForce( H, h -> AsSet( Moved( C, h ) ) = AsSet( C ) ) ), H, C );
>   Check( NormalizerSE( H, y ) = Normalizer( H, Group( y ) ), H, y );
>   Check( IsConjugateSE( H, G, G ^ y ) = ForAny( H, h -> G ^ h = G ^ y ), H, G, y );
>   Check( IsConjugateSE( H, C, Moved( C, y ) ) = ForAny( H, h -> Moved( C, h ) = Moved( C, y ) ), H, C, y );
>   Check( IsConjugateSE( H, x, x ^ y ) = ForAny( H, h -> x ^ h = x ^ y ), H, x, y );
>   Check( G ^ ConjugatorSE( H, G, Disguised( G, x ) ) = G ^ x, H, G, x );
>   form := CanonicalImageSE( H, G );
>   Check( GeneratorsOfGroup( form )
>          = GeneratorsOfGroup( CanonicalImageSE( Disguised( H, () ), Disguised( G, x ) ) ), H, G, x );
>   Check( CanonicalImageSE( H, C ) = CanonicalImageSE( H, Moved( C, x ) ), H, C, x );
>   Check( AsSet( CanonicalLabelingSE( H, G ) ) = BruteForce( H, h -> G ^ h = form ), H, G );
>   Check( FingerprintSE( G : validate := false ) = FingerprintSE( Disguised( G, RandomPerm( 7 ) ) : validate := false ), G );
>   Check( HasElements( CentralizerSE( H, y ), BruteForce( H, h -> y ^ h = y ) ), H, y );
>   Check( CentralizerSE( H, G ) = Centralizer( H, G ), H, G );
>   Check( HasElements( IntersectionSE( H, G ), BruteForce( H, h -> h in G ) ), H, G );
>   Check( AsSet( IntersectionSE( [ RightCoset( K, y ), C, H ] ) ) = BruteForce( H, h -> h in C and h / y in K ), K, y, C, H );
>   Check( AsSet( IntersectionSE( RightCoset( H, y ), C ) ) = BruteForce( C, c -> c / y in H ), H, y, C );
> end;;
gap> for chosen in [ "auto", "halving" ] do
>   for round in [ 1 .. 25 ] do
>     Trial( Random( source, 1, 6 ) : method := chosen, validate );
>   od;
> od;

# Trivial groups, and the default H.
gap> G := Group( (1,2,3) );;
gap> List( [ Group( () ), TrivialSubgroup( G ), Group( (4,5) ) ], G -> Size( NormaliserSE( G ) ) );
[ 1, 1, 12 ]
gap> Size( NormalizerSE( SymmetricGroup( 30 ), TrivialSubgroup( G ) ) ) = Factorial( 30 );
true
gap> Size( NormalizerSE( TrivialSubgroup( G ), Group( (1,2) ) ) );
1
gap> IsConjugateSE( Group( () ), Group( (1,3)(4,5), (2,5) ), Group( (2,3)(4,5), (1,5) ) : validate );
false
gap> IsRightCoset( CanonicalImageSE( RightCoset( Group( (1,2) ), (1,2) ) ) );
true
gap> IsConjugateSE( Group( (1,2) ), RightCoset( Group( (3,4) ), (3,4) ) : validate );
true
gap> List( [ "auto", "halving" ], m -> FingerprintSE( G : method := m )[1] );
"sh"

# No stabilizer chain is built on GAP's side.
gap> H := Group( (1,2,3,4,5,6,7), (1,2,3) );;  G := Group( (1,2,3), (4,5,6) );;
gap> N := NormalizerSE( H, G );;  ConjugatorSE( H, G, G );;  CanonicalLabelingSE( H, G );;  IntersectionSE( H, G );;
gap> [ Size( N ), IsIdenticalObj( Parent( N ), H ), ForAny( [ H, G, N ], HasStabChainMutable ) ];
[ 36, true, false ]

# Representatives are the first of their classes.
gap> groups := List( [ (1,2), (1,2,3), (3,4), (1,3,2), (1,2)(3,4), (), (2,3) ], Group );;
gap> ConjugacyRepresentativesSE( groups : validate ) = groups{[ 1, 2, 5, 6 ]};
true
gap> ConjugacyRepresentativesSE( Group( (1,3) ), groups : validate ) = groups{[ 1, 2, 3, 5, 6 ]};
true
gap> ConjugacyRepresentativesSE( [] );
[  ]

# The option `validate` notices a wrong answer.
gap> question := _NSE.PlainQuestion( "test", SymmetricGroup( 4 ), [ Group( (1,2) ), Group( (3,4) ) ] );;
gap> _NSE.ValidateStabilizer( question, Group( (1,2) ) );
Error, test: GAP's own methods disagree with the server
gap> _NSE.ValidateConjugator( question, fail );
Error, test: GAP's own methods disagree with the server
gap> _NSE.ValidateConjugator( question, (1,3) );
Error, test: GAP's own methods disagree with the server

# An answer is a group like any other, with or without H, and inherits from a solvable H.
gap> H := SymmetricGroup( 7 );;  N := NormalizerSE( H, Group( (1,2,3) ) );;
gap> [ IsIdenticalObj( Parent( N ), H ), HasSize( N ), IsNoImmediateMethodsObject( N ), HasParent( NormalizerSE( N ) ) ];
[ true, true, false, false ]
gap> [ Index( H, N ), IsSolvableGroup( N ), One( N ), Length( ConjugacyClasses( N ) ), IsMutable( GeneratorsOfGroup( N ) ) ];
[ 35, true, (), 15, false ]
gap> HasIsSolvableGroup( NormalizerSE( N, Group( (4,5) ) ) );
true
