# Which group is this? By fingerprints.
#
# The cache of transitive groups has a line "fingerprint number seal" for each group that was needed, in a
# file named for two digits of the fingerprint. The seal is a hash of the rest and of the library's
# version, so a damaged or stale line is passed over. Other files list the numbers that were written.
# They only decide which groups to try first.

# The search stops after the batch that holds the group.
_NSE.batchLength := 50;

_NSE.Batches := list -> List( [ 0 .. QuoInt( Length( list ) + _NSE.batchLength - 1, _NSE.batchLength ) - 1 ], i ->
  list{[ i * _NSE.batchLength + 1 .. Minimum( ( i + 1 ) * _NSE.batchLength, Length( list ) ) ]} );

_NSE.Seal := { library, fingerprint, number } ->
  _NSE.Hash( Concatenation( library.version, " ", fingerprint, " ", number ) ){[ 1 .. 16 ]};

_NSE.Shard := fingerprint -> fingerprint{[ Length( fingerprint ) - 1, Length( fingerprint ) ]};

_NSE.CachedNumber := function( library, fingerprint )
  local text, at, words;
  text := _NSE.ReadCacheFile( Concatenation( library.folder, _NSE.Shard( fingerprint ) ) );
  at := PositionSublist( text, fingerprint );
  while at <> fail do
    words := SplitString( text{[ at .. Minimum( at + Length( fingerprint ) + 30, Length( text ) ) ]}, " \n" );
    if Length( words ) >= 3 and words[3] = _NSE.Seal( library, fingerprint, words[2] ) then
      return Int( words[2] );
    fi;
    at := PositionSublist( text, fingerprint, at );
  od;
  return fail;
end;

_NSE.StoreNumbers := function( library, fingerprints, numbers )
  local shards, i, shard, number;
  shards := rec();
  for i in [ 1 .. Length( numbers ) ] do
    shard := _NSE.Shard( fingerprints[i] );
    if not IsBound( shards.( shard ) ) then
      shards.( shard ) := "";
    fi;
    number := String( numbers[i] );
    Append( shards.( shard ),
            Concatenation( fingerprints[i], " ", number, " ", _NSE.Seal( library, fingerprints[i], number ), "\n" ) );
  od;
  for shard in RecNames( shards ) do
    _NSE.AppendCacheFile( Concatenation( library.folder, shard ), shards.( shard ) );
  od;
end;

_NSE.TransitiveLibrary := function( question )
  local version;
  if not IsPackageLoaded( "transgrp" ) and LoadPackage( "transgrp", false ) = fail then
    _NSE.Refuse( question, "the package TransGrp is needed" );
  fi;
  version := GAPInfo.PackagesLoaded.transgrp[2];
  return rec( version := version, folder := _NSE.CacheFolder( Concatenation( "transgrp-", version ) ) );
end;

# The numbers of the library's groups of this degree and order.
_NSE.Candidates := function( question, degree, order )
  local orders;
  if degree < 8 then
    return Filtered( [ 1 .. ValueGlobal( "NrTransitiveGroups" )( degree ) ],
                     number -> Size( ValueGlobal( "TransitiveGroup" )( degree, number ) ) = order );
  elif not ValueGlobal( "TransitiveGroupsAvailable" )( degree ) then
    _NSE.Refuse( question, "the transitive groups of degree ", degree, " are not installed" );
  fi;
  orders := ValueGlobal( "TRANSSIZES" );
  if not IsBound( orders[degree] ) then
    _NSE.Refuse( question, "the library does not list the orders of its groups of degree ", degree );
  fi;
  return Positions( orders[degree], order );
end;

# The library records each group's orbits on these, in the places from 6 on.
_NSE.recordedActions := [
  rec( Domain := points -> Combinations( points, 2 ), action := OnSets ),
  rec( Domain := points -> Arrangements( points, 2 ), action := OnTuples ),
  rec( Domain := points -> Combinations( points, 3 ), action := OnSets ),
];

# The candidates whose recorded orbits and cycle shapes are those of G. One order can have tens of thousands.
_NSE.LikelyCandidates := function( G, candidates )
  local degree, Recorded, records, likely, i, recorded, orbits, shapes;
  degree := NrMovedPoints( G );
  # The library's own function also unpacks a list of cycle shapes, which takes milliseconds.
  Recorded := function( number )
    if not IsBound( ValueGlobal( "TRANSPROPERTIES" )[degree][number] ) then
      ValueGlobal( "TRANSProperties" )( degree, number );
    fi;
    return ValueGlobal( "TRANSPROPERTIES" )[degree][number];
  end;
  records := List( candidates, Recorded );
  likely := [ 1 .. Length( candidates ) ];
  for i in [ 1 .. Length( _NSE.recordedActions ) ] do
    if Length( likely ) > _NSE.batchLength then
      recorded := _NSE.recordedActions[i];
      orbits := OrbitsDomain( _NSE.Bare( G ), Immutable( recorded.Domain( MovedPoints( G ) ) ), recorded.action );
      orbits := ValueGlobal( "CntOp" )( G, orbits, recorded.action );
      likely := Filtered( likely, k -> not IsBound( records[k][5 + i] ) or records[k][5 + i] = orbits );
    fi;
  od;
  # The cycle shapes need G's conjugacy classes, which cost as much as some hundred fingerprints.
  if Length( likely ) > 10 * _NSE.batchLength then
    shapes := List( CycleStructuresGroup( _NSE.Bare( G ) ), flag -> flag = 1 );
    shapes := [ HexStringBlistEncode( shapes ), "false", shapes ];
    likely := Filtered( likely, k -> not IsBound( records[k][5] ) or records[k][5] in shapes );
  fi;
  return candidates{ likely };
end;

# Fingerprints candidates until one is G. It gives `fail` as `_NSE.Result` does.
_NSE.SearchLibrary := function( question, library, G, fingerprint )
  local degree, candidates, likely, path, done, batch, fingerprints;
  degree := NrMovedPoints( G );
  candidates := _NSE.Candidates( question, degree, Size( G ) );
  likely := candidates;
  if Length( candidates ) > _NSE.batchLength then
    likely := _NSE.InTime( question, {} -> _NSE.LikelyCandidates( G, candidates ) );
    if IsIdenticalObj( likely, fail ) then
      return fail;
    fi;
  fi;
  path := Concatenation( library.folder, fingerprint{[ 1, 2 ]}, "-", String( degree ), "-", String( Size( G ) ) );
  done := Intersection( likely, Set( SplitString( _NSE.ReadCacheFile( path ), ",\n" ), Int ) );
  # The unlikely ones are reached only if the library's records are wrong.
  for batch in Concatenation( List( [ Difference( likely, done ), done, Difference( candidates, likely ) ], _NSE.Batches ) ) do
    fingerprints := _NSE.Fingerprints( question, List( batch, number -> ValueGlobal( "TransitiveGroup" )( degree, number ) ) );
    if IsIdenticalObj( fingerprints, fail ) then
      return fail;
    fi;
    _NSE.StoreNumbers( library, fingerprints, batch );
    _NSE.AppendCacheFile( path, Concatenation( JoinStringsWithSeparator( batch ), "\n" ) );
    if fingerprint in fingerprints then
      return batch[Position( fingerprints, fingerprint )];
    fi;
  od;
  _NSE.Refuse( question, "no group in the library is conjugate to <G>" );
end;

_NSE.Install( "TransitiveIdentificationSE", [ "timeout", "onTimeout" ], function( question )
  local G, library, result, number;
  if Length( question.objects ) <> 1 then
    _NSE.Usage( question, "<G>" );
  fi;
  G := question.objects[1];
  if not IsPermGroup( G ) or Length( OrbitsPerms( GeneratorsOfGroup( G ), MovedPoints( G ) ) ) > 1 then
    _NSE.Refuse( question, "<G> must be a permutation group that is transitive on the points that it moves" );
  elif NrMovedPoints( G ) = 0 then
    return 1;
  fi;
  library := _NSE.TransitiveLibrary( question );
  _NSE.ChooseScheme( question, _NSE.FastestScheme );
  result := _NSE.Ask( question, "canonical" );
  if IsIdenticalObj( result, fail ) then
    return fail;
  fi;
  number := _NSE.CachedNumber( library, result.fingerprint );
  if number = fail then
    number := _NSE.SearchLibrary( question, library, G, result.fingerprint );
  fi;
  return number;
end );

# The regular action lists all elements.
_NSE.largestRegularOrder := 10000;

# The generators of the regular action of G, or `false` if G is too large or no group.
_NSE.RegularGenerators := function( G )
  local map, elements;
  if not IsGroup( G ) or Size( G ) > _NSE.largestRegularOrder then
    return false;
  elif not ( IsPermGroup( G ) or IsPcGroup( G ) ) then
    # In GAP 4.12 the map may be defined on a larger group, so its whole image will not do.
    map := IsomorphismPermGroup( G );
    G := Group( List( GeneratorsOfGroup( G ), g -> ImageElm( map, g ) ), () );
  fi;
  elements := Set( Enumerator( G ) );
  return List( GeneratorsOfGroup( G ), g -> Sortex( List( elements, x -> x * g ) ) );
end;

# Two groups are isomorphic exactly if their regular actions are conjugate.
_NSE.Install( "IsomorphismFingerprintSE", [ "scheme", "timeout", "onTimeout" ], function( question )
  local G, generators, result;
  if Length( question.objects ) <> 1 then
    _NSE.Usage( question, "<G>" );
  fi;
  G := question.objects[1];
  generators := _NSE.InTime( question, {} -> _NSE.RegularGenerators( G ) );
  if IsIdenticalObj( generators, fail ) then
    return fail;
  elif IsIdenticalObj( generators, false ) then
    _NSE.Refuse( question, "<G> must be a group of order at most ", _NSE.largestRegularOrder );
  fi;
  question.objects := [ Group( generators, () ) ];
  _NSE.ChooseScheme( question, _NSE.DefaultScheme );
  result := _NSE.Ask( question, "canonical" );
  if IsIdenticalObj( result, fail ) then
    return fail;
  fi;
  return result.fingerprint;
end );
