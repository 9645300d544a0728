# Library code gives the same results with UseNormalizerSE as without.
gap> Summary := G -> Collected( List( ConjugacyClassesSubgroups( G ), class ->
>      [ Size( class ), Size( Representative( class ) ), SortedList( OrbitLengths( Representative( class ), MovedPoints( G ) ) ) ] ) );;
gap> jobs := [ {} -> Summary( SymmetricGroup( 7 ) ), {} -> Summary( MathieuGroup( 11 ) ),
>              {} -> Summary( WreathProduct( SymmetricGroup( 4 ), SymmetricGroup( 2 ) ) ),
>              {} -> SortedList( List( MaximalSubgroupClassReps( Disguised( MathieuGroup( 12 ), () ) ), Size ) ) ];;
gap> without := List( jobs, job -> job() );;
gap> UseNormalizerSE( true );
gap> List( jobs, job -> job() ) = without;
true
gap> List( without{[ 1, 2 ]}, summary -> Sum( summary, entry -> entry[2] ) );
[ 96, 39 ]
