# Groups from GAP's libraries, for the tests in this folder.

ReadPackage( "NormalizerSE", "tst/random.g" );

# TomLib loads AtlasRep, which must not go to the network.
SetUserPreference( "AtlasRep", "AtlasRepAccessRemoteFiles", false );
if ForAny( [ "primgrp", "smallgrp", "tomlib", "transgrp" ], name -> LoadPackage( name, false ) = fail ) then
  Error( "these tests need the GAP packages PrimGrp, SmallGrp, TomLib and TransGrp" );
fi;

RepresentativesOfTable := tom -> List( [ 1 .. Length( OrdersTom( tom ) ) ], i -> RepresentativeTom( tom, i ) );

# One group from each class of subgroups of the symmetric group. The tables of marks start at S4.
SubgroupClasses := function( n )
  if n < 4 then
    return List( ConjugacyClassesSubgroups( SymmetricGroup( n ) ), Representative );
  fi;
  return RepresentativesOfTable( TableOfMarks( Concatenation( "S", String( n ) ) ) );
end;

TransitiveGroups := n -> List( [ 1 .. NrTransitiveGroups( n ) ], i -> TransitiveGroup( n, i ) );

Relabelled := { G, n } -> Disguised( G, RandomPerm( n ) );

# Compares with GAP's Normalizer on a relabelled copy of each group, and returns their number.
CompareNormalizers := function( groups, n )
  local G, ours, theirs;
  for G in List( groups, G -> Relabelled( G, n ) ) do
    ours := NormalizerSE( SymmetricGroup( n ), G );
    theirs := Normalizer( SymmetricGroup( n ), G );
    Check( Size( ours ) = Size( theirs ) and Disguised( ours, () ) = theirs, G );
    # Without H the server takes another path.
    if LargestMovedPoint( G ) = n then
      ours := NormalizerSE( G );
      Check( Size( ours ) = Size( theirs ) and Disguised( ours, () ) = theirs, G );
    fi;
  od;
  return Length( groups );
end;

# The number of classes among two relabelled copies of each group.
CountClasses := function( groups, n )
  local copies, i;
  copies := List( Concatenation( groups, groups ), G -> Relabelled( G, n ) );
  for i in [ 1 .. Length( groups ) ] do
    Check( FingerprintSE( copies[i] ) = FingerprintSE( groups[i] ), groups[i], copies[i] );
  od;
  return Length( ConjugacyRepresentativesSE( Shuffled( copies ) ) );
end;
