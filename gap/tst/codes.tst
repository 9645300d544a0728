# Codes, against brute force and published orders.
gap> ReadPackage( "NormalizerSE", "tst/random.g" );;

# A word's image under a permutation of the multiples of the unit vectors, as the manual defines it.
gap> OnWord := function( word, x, q )
>   local image, i, point;
>   image := List( word, entry -> 0 * entry );
>   for i in Filtered( [ 1 .. Length( word ) ], i -> not IsZero( word[i] ) ) do
>     point := ( ( i - 1 ) * ( q - 1 ) + LogFFE( word[i], Z( q ) ) + 1 ) ^ x - 1;
>     image[QuoInt( point, q - 1 ) + 1] := Z( q ) ^ point;
>   od;
>   return image;
> end;;
gap> Span := rows -> Filtered( TriangulizedMat( rows ), row -> not IsZero( row ) );;
gap> Maps := function( q, n, equivalence )
>   local scalars, powers;
>   scalars := [ ListWithIdenticalEntries( n, Z( q ) ^ 0 ) ];
>   powers := [ 1 ];
>   if equivalence <> "permutation" then scalars := Tuples( Difference( GF( q ), [ 0 * Z( q ) ] ), n ); fi;
>   if equivalence = "semilinear" then powers := Filtered( DivisorsInt( q ), d -> d < q ); fi;
>   return ListX( SymmetricGroup( n ), scalars, powers,
>                 { x, s, e } -> ( word -> Permuted( List( [ 1 .. n ], i -> s[i] * word[i] ^ e ), x ) ) );
> end;;
gap> Trial := function( q, n, chosen )
>   local Any, Moved, maps, C, D, A, x;
>   Any := {} -> List( [ 1, 2 ], i -> List( [ 1 .. n ], j -> Random( source, AsSSortedList( GF( q ) ) ) ) );
>   Moved := function( rows, x )
>     if chosen = "permutation" then return Span( List( rows, row -> Permuted( row, x ) ) ); fi;
>     return Span( List( rows, row -> OnWord( row, x, q ) ) );
>   end;
>   maps := Maps( q, n, chosen );
>   C := Any();
>   A := CodeAutomorphismGroupSE( C );
>   Check( Size( A ) = Number( maps, map -> Span( List( C, map ) ) = Span( C ) ) and Size( Disguised( A, () ) ) = Size( A )
>          and ForAll( GeneratorsOfGroup( A ), x -> Moved( C, x ) = Span( C ) ), C, chosen );
>   for D in [ Any(), List( [ C[2], C[1] + C[2], C[1] ], Random( source, maps ) ) ] do
>     x := CodeIsomorphismSE( C, D );
>     Check( ( x <> fail ) = ForAny( maps, map -> Span( List( C, map ) ) = Span( D ) )
>            and ( x <> fail ) = ( CodeFingerprintSE( C ) = CodeFingerprintSE( D ) )
>            and ( x = fail or Moved( C, x ) = Span( D ) ), C, D, chosen );
>   od;
> end;;
gap> for size in [ [ 2, 5 ], [ 3, 4 ], [ 4, 3 ], [ 5, 3 ], [ 8, 2 ], [ 9, 3 ], [ 11, 2 ], [ 16, 2 ] ] do
>   for chosen in [ "permutation", "monomial", "semilinear" ] do
>     Trial( size[1], size[2], chosen : equivalence := chosen, field := GF( size[1] ) );
>   od;
> od;
gap> w := Z( 4 );;  hexacode := [ [ 1, 0, 0, 1, w, w ], [ 0, 1, 0, w, 1, w ], [ 0, 0, 1, w, w, 1 ] ] * w^0;;
gap> List( [ "monomial", "semilinear" ], chosen -> Size( CodeAutomorphismGroupSE( hexacode : equivalence := chosen ) ) );
[ 1080, 2160 ]
gap> CodeIsomorphismSE( [ [ 1, 1 ] ] * Z( 2 ), [ [ 1, 1, 0 ] ] * Z( 2 ) );
fail

# A matrix or a row that is stored over a field tells that field, unless the option does.
gap> ones := [ [ 1, 1, 0 ] ] * Z( 2 );;
gap> Set( [ NewMatrix( IsPlistMatrixRep, GF( 4 ), 3, ones ), Matrix( GF( 4 ), ones ), ImmutableMatrix( GF( 4 ), ones ),
>           [ NewVector( IsPlistVectorRep, GF( 4 ), ones[1] ) ] ],
>         C -> CodeFingerprintSE( C : equivalence := "monomial" ) )
>    = [ CodeFingerprintSE( [ [ w, 0, 1 ] ] * w^0 : equivalence := "monomial" ) ];
true
gap> CodeFingerprintSE( Matrix( GF( 4 ), ones ) : field := GF( 2 ) ) = CodeFingerprintSE( ones );
true
gap> Size( CodeAutomorphismGroupSE( NewZeroMatrix( IsPlistMatrixRep, GF( 4 ), 0, 2 ) : equivalence := "monomial" ) );
18

# Bad input.
gap> CodeFingerprintSE( hexacode );
Error, CodeFingerprintSE: over GF(4) the option `equivalence` must be given, as "permutation", "monomial" or "semilinear"
gap> CodeFingerprintSE( [ [ 1, 0 ] ] );
Error, CodeFingerprintSE: row 1 of <C> must hold 2 elements of the one finite field
gap> CodeIsomorphismSE( hexacode, [ hexacode[1], [ w ] ] );
Error, CodeIsomorphismSE: row 2 of <D> must hold 6 elements of the one finite field
gap> CodeIsomorphismSE( hexacode, [ [ Z( 3 ) ] ] );
Error, CodeIsomorphismSE: the codes must lie over one field, which is that of the option `field` if it is given
gap> CodeFingerprintSE( hexacode : field := GF( 8 ) );
Error, CodeFingerprintSE: the codes must lie over one field, which is that of the option `field` if it is given
gap> CodeFingerprintSE( [ [ Z( 257 ) ] ] );
Error, CodeFingerprintSE: the field must have at most 256 elements
gap> CodeAutomorphismGroupSE( Group( () ) );
Error, CodeAutomorphismGroupSE: <C> must be a matrix over a finite field or a GUAVA code
