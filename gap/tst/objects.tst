# Cosets and objects that mix their kinds, against brute force on sets of elements.
gap> ReadPackage( "NormalizerSE", "tst/random.g" );;
gap> n := 5;;
gap> AnyCoset := {} -> RightCoset( RandomGroup( n ), RandomPerm( n ) );;
gap> AnyObject := ReturnFail;;
gap> Several := depth -> List( [ 1 .. Random( source, 0, 3 ) ], i -> AnyObject( depth - 1 ) );;
gap> AnyObject := function( depth )
>   local makers;
>   makers := [ {} -> Random( source, 1, n ), {} -> RandomPerm( n ), {} -> RandomGroup( n ), AnyCoset,
>               {} -> rec( labeling_coset := AnyCoset() ) ];
>   if depth > 0 then Append( makers, [ {} -> rec( set := Several( depth ) ), {} -> rec( tuple := Several( depth ) ) ] ); fi;
>   return Random( source, makers )();
> end;;

# The image under x, and a text that two objects share exactly if they are equal.
gap> Moved := ReturnFail;;  Text := ReturnFail;;
gap> Moved := function( object, x )
>   if IsRightCoset( object ) then return RightCoset( ActingDomain( object ) ^ x, Representative( object ) ^ x );
>   elif IsList( object ) then return List( object, member -> Moved( member, x ) );
>   elif not IsRecord( object ) then return object ^ x;
>   elif IsBound( object.set ) then return rec( set := Moved( object.set, x ) );
>   elif IsBound( object.tuple ) then return rec( tuple := Moved( object.tuple, x ) ); fi;
>   object := object.labeling_coset;
>   return rec( labeling_coset := RightCoset( ActingDomain( object ) ^ x, x ^ -1 * Representative( object ) ) );
> end;;
gap> Text := function( object, layers )
>   local Below;
>   Below := member -> Text( member, layers{[ 2 .. Length( layers ) ]} );
>   if IsDomain( object ) then return String( Set( AsList( object ) ) );
>   elif IsList( object ) and layers[1] = "set" then object := rec( set := object );
>   elif IsList( object ) then object := rec( tuple := object );
>   elif not IsRecord( object ) then return String( object ); fi;
>   if IsBound( object.set ) then return Concatenation( "{", JoinStringsWithSeparator( Set( object.set, Below ) ), "}" );
>   elif IsBound( object.tuple ) then return Concatenation( "<", JoinStringsWithSeparator( List( object.tuple, Below ) ), ">" ); fi;
>   return Concatenation( "labels", Below( object.labeling_coset ) );
> end;;
gap> Trial := function( action, layers, object )
>   local H, text, form, list, orbits, classes, x;
>   H := Random( source, [ AlternatingGroup( n ), DihedralGroup( IsPermGroup, 2 * n ), RandomGroup( n ) ] );
>   text := x -> Text( Moved( object, x ), layers );
>   Check( HasElements( StabilizerSE( H, object, action : validate ), BruteForce( H, h -> text( h ) = text( () ) ) ), H, object );
>   form := CanonicalImageSE( H, object, action : validate );
>   Check( Text( form, layers ) = text( Representative( CanonicalLabelingSE( H, object, action ) ) )
>          and FingerprintSE( H, form, action ) = FingerprintSE( H, object, action ), H, object );
>   list := [ (), RandomPerm( n ), RandomPerm( n ), Random( source, AsSet( H ) ) ];
>   orbits := List( list, x -> Set( AsList( H ), h -> text( x * h ) ) );
>   list := List( list, x -> Moved( object, x ) );
>   classes := ConjugacyRepresentativesSE( H, list, action : validate );
>   Check( List( classes, each -> Text( each, layers ) )
>          = List( list{ Set( orbits, orbit -> Position( orbits, orbit ) ) }, each -> Text( each, layers ) ), H, list );
>   x := ConjugatorSE( H, list[1], list[2], action : validate );
>   Check( ( x <> fail ) = ( orbits[1] = orbits[2] ) and ( x = fail or text( x ) = Text( list[2], layers ) ), H, list );
> end;;
gap> for round in [ 1 .. 12 ] do
>   Trial( OnPoints, [], AnyObject( 2 ) );
>   Trial( OnSets, [ "set" ], [ AnyCoset(), AnyCoset() ] );
>   Trial( OnSets, [ "set" ], Several( 2 ) );
>   Trial( OnTuples, [ "tuple" ], Several( 2 ) );
>   Trial( OnTuplesSets, [ "tuple", "set" ], [ Several( 1 ), AnyObject( 1 ) ] );
> od;

# Without H, the members of a list need not have the same largest point.
gap> ConjugacyRepresentativesSE( [ [ 1, 2 ], [ 5, 9 ], [ 3 ] ], OnSets );
[ [ 1, 2 ], [ 3 ] ]
gap> ConjugacyRepresentativesSE( [ (1,2), 4, (7,9), Transformation( [ 1, 1 ] ), Transformation( [ 1, 2, 2 ] ), 1 ] : validate );
[ (1,2), 4, Transformation( [ 1, 1 ] ) ]
gap> Length( ConjugacyRepresentativesSE( List( [ (1,2), (7,9) ], x -> rec( labeling_coset := RightCoset( Group( () ), x ) ) ) ) );
1
gap> ConjugacyRepresentativesSE( Group( (1,2,3,4) ), [ "aabb", "abab", "baab", "ccbb" ], Permuted : validate );
[ "aabb", "abab", "ccbb" ]
gap> Length( ConjugacyRepresentativesSE( RightCosets( SymmetricGroup( 4 ), Group( (1,2)(3,4), (1,3)(2,4) ) ) ) );
3
