# Every action over points, permutations and groups, against GAP's own action and Stabilizer.
gap> ReadPackage( "NormalizerSE", "tst/random.g" );;
gap> Tuple_ := make -> ( {} -> List( [ 1 .. Random( source, 0, 3 ) ], i -> make() ) );;
gap> Set_ := make -> ( {} -> Set( Tuple_( make )() ) );;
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
gap> rounds := 0;;
gap> for atom in [ {} -> Random( source, 1, n ), {} -> RandomPerm( n ), {} -> RandomGroup( n ) ] do
>   for kind in [ [ OnPoints, atom ], [ OnPairs, {} -> [ atom(), atom() ] ],
>                 [ OnTuples, Tuple_( atom ) ], [ OnSets, Set_( atom ) ],
>                 [ OnSetsSets, Set_( Set_( atom ) ) ], [ OnSetsDisjointSets, {} -> Disjoint( Set_( Set_( atom ) )() ) ],
>                 [ OnSetsTuples, Set_( Tuple_( atom ) ) ], [ OnTuplesSets, Tuple_( Set_( atom ) ) ],
>                 [ OnTuplesTuples, Tuple_( Tuple_( atom ) ) ] ] do
>     for chosen in [ "auto", "auto", "halving" ] do
>       PushOptions( rec( method := chosen ) );
>       action := kind[1];
>       object := kind[2]();
>       H := Random( source, [ SymmetricGroup( n ), AlternatingGroup( n ), RandomGroup( n ) ] );
>       other := action( object, RandomPerm( n ) );
>       form := CanonicalImageSE( H, object, action : validate );
>       Check( HasElements( StabilizerSE( H, object, action : validate ),
>                           BruteForce( H, h -> action( object, h ) = object ) ), H, object, action );
>       Check( AsSet( CanonicalLabelingSE( H, object, action ) ) = BruteForce( H, h -> action( object, h ) = form ),
>              H, object, action );
>       Check( form = CanonicalImageSE( H, action( object, Random( source, H ) ), action ), H, object, action );
>       Check( ( FingerprintSE( H, object, action ) = FingerprintSE( H, other, action ) )
>              = ForAny( H, h -> action( object, h ) = other ), H, object, other, action );
>       PopOptions();
>       rounds := rounds + 1;
>     od;
>   od;
> od;
gap> rounds;
81

# Sets need not be sorted, and H defaults to the symmetric group on the points named.
gap> Size( StabilizerSE( [ [ 4, 3 ], [ 1, 2, 2 ], [ 2, 1 ] ], OnSetsSets : validate ) );
8
gap> Size( StabilizerSE( 4 ) );
6
gap> CanonicalImageSE( [], OnSets );
[  ]
