# Permutations survive the way to the server and back.
gap> ReadPackage( "NormalizerSE", "tst/random.g" );;
gap> perms := List( [ 1, 2, 3, 9, 10, 11, 57, 58, 100, 1000, 3249, 3250, 70000 ], RandomPerm );;
gap> Append( perms, [ (), (5,70000), (1,2)(3,4)(9,8,7) ] );
gap> ForAll( perms, x -> _NSE.ReadPerm( String( x ) ) = x );
true
gap> Written := function( x ) local text; text := ""; _NSE.WritePerm( text, x ); return Filtered( text, c -> c <> ' ' ); end;;
gap> List( [ (), (1,2,3), (1,5000) ], Written );
[ "@", "@$%#", "(1,5000)" ]
gap> ForAll( perms, x -> _NSE.ReadPerm( Written( x ) ) = x );
true

# The server reads and writes them in the same way. In the trivial group, a form is the input.
gap> ForAll( Concatenation( perms, [ RandomPerm( 270000 ) ] ), x -> CanonicalImageSE( Group( () ), x ) = x );
true

# So do permutations with memory.
gap> remembering := GeneratorsWithMemory( [ (1,2,3,4) ] );;
gap> Size( NormalizerSE( Group( remembering ) ) );  Size( CentralizerSE( remembering[1] ) );
8
4

# So do long orders.
gap> ForAll( [ 1, 10^2000 - 1, 10^2000, 10^9001 + 1, Factorial( 5000 ) ], n -> _NSE.ReadOrder( String( n ) ) = n );
true

# Under the trivial group everything is its own form. The largest line is longer than a pipe holds.
gap> ForAll( perms, x -> CanonicalImageSE( Group( () ), x ) = x );
true
