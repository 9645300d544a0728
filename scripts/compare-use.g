# Times real jobs with UseNormalizerSE off and on, and checks that their results agree.
#
#     cargo build --release && gap -A -q scripts/compare-use.g
#
# Run it from the checkout's root on a quiet machine. Each figure is the median wall time of five
# runs from bare generators. Off and on take turns, and start from the same random seeds.

SetPackagePath( "NormalizerSE", "gap" );
Perform( [ "NormalizerSE", "primgrp", "smallgrp", "transgrp" ], function( name ) LoadPackage( name, false ); end );

Bare := G -> Group( GeneratorsOfGroup( G ) );

Classes := G -> ( {} -> Collected( List( ConjugacyClassesSubgroups( Bare( G ) ),
                                         class -> [ Size( Representative( class ) ), Size( class ) ] ) ) );

Normalizers := n -> ( {} -> List( [ 1 .. NrTransitiveGroups( n ) ],
                                  i -> Size( Normalizer( SymmetricGroup( n ), Bare( TransitiveGroup( n, i ) ) ) ) ) );

jobs := [
  [ "classes of subgroups of S6", Classes( SymmetricGroup( 6 ) ) ],
  [ "classes of subgroups of S7", Classes( SymmetricGroup( 7 ) ) ],
  [ "classes of subgroups of S8", Classes( SymmetricGroup( 8 ) ) ],
  [ "classes of subgroups of M12", Classes( MathieuGroup( 12 ) ) ],
  [ "classes of subgroups of PSL(3,4)", Classes( PSL( 3, 4 ) ) ],
  [ "classes of subgroups of S4 wr S2", Classes( WreathProduct( SymmetricGroup( 4 ), SymmetricGroup( 2 ) ) ) ],
  [ "normalizers of the transitive groups of degree 14", Normalizers( 14 ) ],
];

Compare := function( name, job )
  local times, results, seed, mode, start;
  times := [ [], [] ];
  results := [];
  for seed in [ 1 .. 5 ] do
    for mode in [ 1, 2 ] do
      UseNormalizerSE( mode = 2 );
      Reset( GlobalMersenneTwister, seed );
      Reset( GlobalRandomSource, seed );
      CollectGarbage( true );
      start := NanosecondsSinceEpoch();
      AddSet( results, job() );
      Add( times[mode], QuoInt( NanosecondsSinceEpoch() - start, 10^6 ) );
    od;
  od;
  Print( String( name, -50 ), String( Median( times[1] ), 8 ), String( Median( times[2] ), 8 ),
         String( Length( results ) = 1, 7 ), "\n" );
  return Length( results ) = 1;
end;

Print( String( "job", -50 ), "  off ms   on ms   same\n" );
QuitGap( not false in List( jobs, job -> Compare( job[1], job[2] ) ) );
