# Every action over points, permutations and groups, against GAP's own action and Stabilizer.
gap> ReadPackage( "NormalizerSE", "tst/random.g" );;
gap> RandomTuple := make -> ( {} -> List( [ 1 .. Random( source, 0, 3 ) ], i -> make() ) );;
gap> RandomSet := make -> ( {} -> Set( RandomTuple( make )() ) );;
gap> Disjoint := function( sets )
>   local seen;
>   seen := [];
>   return Filtered( sets, function( set )
>     if set = [] or ForAny( set, member -> member in seen ) then return false; fi;
>     Append( seen, set );
>     return true;
>   end );
> end;;
gap> n := 5;;
gap> Kinds := atom -> [
>   [ OnPoints, atom ], [ OnPairs, {} -> [ atom(), atom() ] ],
>   [ OnTuples, RandomTuple( atom ) ], [ OnSets, RandomSet( atom ) ],
>   [ OnSetsSets, RandomSet( RandomSet( atom ) ) ], [ OnSetsDisjointSets, {} -> Disjoint( RandomSet( RandomSet( atom ) )() ) ],
>   [ OnSetsTuples, RandomSet( RandomTuple( atom ) ) ], [ OnTuplesSets, RandomTuple( RandomSet( atom ) ) ],
>   [ OnTuplesTuples, RandomTuple( RandomTuple( atom ) ) ] ];;
gap> Trial := function( action, object )
>   local H, other, form;
>   H := Random( source, [ SymmetricGroup( n ), AlternatingGroup( n ), RandomGroup( n ) ] );
>   other := action( object, RandomPerm( n ) );
>   form := CanonicalImageSE( H, object, action : validate );
>   Check( HasElements( StabilizerSE( H, object, action : validate ),
>                       BruteForce( H, h -> action( object, h ) = object ) ), H, object, action );
>   Check( AsSet( CanonicalLabelingSE( H, object, action ) ) = BruteForce( H, h -> action( object, h ) = form ),
>          H, object, action );
>   Check( form = CanonicalImageSE( H, action( object, Random( source, AsSet( H ) ) ), action ), H, object, action );
>   Check( ( FingerprintSE( H, object, action ) = FingerprintSE( H, other, action ) )
>          = ForAny( H, h -> action( object, h ) = other ), H, object, other, action );
> end;;
gap> for atom in [ {} -> Random( source, 1, n ), {} -> RandomPerm( n ), {} -> RandomGroup( n ) ] do
>   for kind in Kinds( atom ) do
>     for chosen in [ "auto", "auto", "halving" ] do
>       Trial( kind[1], kind[2]() : method := chosen );
>     od;
>   od;
> od;

# Sets need not be sorted, and H defaults to the symmetric group on the points named.
gap> Size( StabilizerSE( [ [ 4, 3 ], [ 1, 2, 2 ], [ 2, 1 ] ], OnSetsSets : validate ) );
8
gap> Size( StabilizerSE( 4 ) );
6
gap> CanonicalImageSE( [], OnSets );
[  ]
