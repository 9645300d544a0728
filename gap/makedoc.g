# Builds the manual from doc/manual.xml. Run `gap -A makedoc.g` in this folder; it needs pdflatex.
#
# The built files are committed, because the binary carries them to machines that cannot build them.

LoadPackage( "GAPDoc" );
MakeGAPDocDoc( "doc", "manual.xml", [], "NormalizerSE" );

# GAPDoc's style sheet and scripts are under another licence, so the pages do without them.
for name in DirectoryContents( "doc" ) do
  path := Concatenation( "doc/", name );
  if EndsWith( name, ".html" ) then
    lines := SplitString( StringFile( path ), "\n" );
    lines := Filtered( lines, line -> not ( StartsWith( line, "<script" ) or StartsWith( line, "<link" ) ) );
    FileString( path, ReplacedString( JoinStringsWithSeparator( lines, "\n" ), " onload=\"jscontent()\"", "" ) );
  elif name[1] <> '.' and not Last( SplitString( name, "." ) ) in [ "xml", "txt", "six", "pdf" ] then
    RemoveFile( path );
  fi;
od;

# A test compares this with the source, and so notices a manual that was not built again.
FileString( "doc/built-from.txt", Concatenation( String( CrcFile( "doc/manual.xml" ) ), "\n" ) );
QuitGap();
