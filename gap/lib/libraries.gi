# Loads the libraries that GAP's own functions look groups up in, where `gap -A` or Sage has left them out.

# passagemath ships each library's data apart from its code. The code alone loads, and then GAP's functions fail
# where they would have done without it. So these folders must be there.
_NSE.dataFolders := rec( primgrp := "data", smallgrp := "small2", tomlib := "data", transgrp := "data" );

_NSE.LoadLibrary := function( name )
  local folders;
  if IsPackageLoaded( name ) or TestPackageAvailability( name ) = fail then
    return;
  fi;
  folders := DirectoriesPackageLibrary( name, _NSE.dataFolders.( name ) );
  if ForAny( folders, folder -> IsDirectoryPath( Filename( folder, "" ) ) ) then
    # The packages that it only suggests may lack their data too.
    LoadPackage( name, false : OnlyNeeded );
  fi;
end;

# Those that GAP's own Normalizer needs.
_NSE.LoadLibraries := function()
  Perform( [ "primgrp", "transgrp" ], _NSE.LoadLibrary );
end;

# The value of `Work()`, with GAP's remarks on its speed turned off. TomLib brings AtlasRep, which would go to the
# network for help that GAP can do without, so that is turned off too.
_NSE.Undisturbed := function( Work )
  local mayDownload, level;
  mayDownload := UserPreference( "AtlasRep", "AtlasRepAccessRemoteFiles" );
  level := InfoLevel( InfoPerformance );
  return _NSE.Finally( function()
    SetUserPreference( "AtlasRep", "AtlasRepAccessRemoteFiles", false );
    SetInfoLevel( InfoPerformance, 0 );
    return Work();
  end, function()
    SetInfoLevel( InfoPerformance, level );
    if mayDownload <> fail then
      SetUserPreference( "AtlasRep", "AtlasRepAccessRemoteFiles", mayDownload );
    elif IsPackageLoaded( "atlasrep" ) then
      SetUserPreference( "AtlasRep", "AtlasRepAccessRemoteFiles", true );
    else
      Unbind( GAPInfo.UserPreferences.atlasrep.AtlasRepAccessRemoteFiles );
    fi;
  end );
end;
