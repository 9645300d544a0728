# The manual's examples give what they show, and its built files come from today's source.
gap> doc := DirectoriesPackageLibrary( "NormalizerSE", "doc" )[1];;
gap> examples := Concatenation( ExtractExamples( doc, "manual.xml", [], "Single" ) );;
gap> Length( examples ) > 10;
true
gap> Number( examples, example ->
>      not Test( InputTextString( example[1] ), rec( compareFunction := "uptowhitespace" ) ) );
0
gap> Int( Chomp( StringFile( Filename( doc, "built-from.txt" ) ) ) ) = CrcFile( Filename( doc, "manual.xml" ) );
true
gap> ValidatePackageInfo( Filename( DirectoriesPackageLibrary( "NormalizerSE", "" ), "PackageInfo.g" ) );
true
