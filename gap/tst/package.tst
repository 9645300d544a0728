# What TestPackage runs: every other test file here, and the manual's examples.
gap> LoadPackage( "NormalizerSE", false );
true
gap> folder := DirectoriesPackageLibrary( "NormalizerSE", "tst" );;
gap> for name in [ "json", "notation", "arguments", "options", "groups", "actions", "objects", "results", "codes", "methods", "manual" ] do
>   if not Test( Filename( folder, Concatenation( name, ".tst" ) ), rec( compareFunction := "uptowhitespace" ) ) then
>     Print( name, ".tst failed\n" );
>   fi;
> od;
