# NormalizerSE: the code, lowest layer first.
#
# No file has the name of one in GAP's own lib/: in the sources, Sage takes this folder for a root of GAP.

ReadPackage( "NormalizerSE", "lib/preferences.gi" );
ReadPackage( "NormalizerSE", "lib/json.gi" );
ReadPackage( "NormalizerSE", "lib/permutations.gi" );
ReadPackage( "NormalizerSE", "lib/notation.gi" );
ReadPackage( "NormalizerSE", "lib/actions.gi" );
ReadPackage( "NormalizerSE", "lib/terms.gi" );
ReadPackage( "NormalizerSE", "lib/child.gi" );
ReadPackage( "NormalizerSE", "lib/start.gi" );
ReadPackage( "NormalizerSE", "lib/server.gi" );
ReadPackage( "NormalizerSE", "lib/abandon.gi" );
ReadPackage( "NormalizerSE", "lib/call.gi" );
ReadPackage( "NormalizerSE", "lib/question.gi" );
ReadPackage( "NormalizerSE", "lib/results.gi" );
ReadPackage( "NormalizerSE", "lib/libraries.gi" );
ReadPackage( "NormalizerSE", "lib/deadline.gi" );
ReadPackage( "NormalizerSE", "lib/validate.gi" );
ReadPackage( "NormalizerSE", "lib/functions.gi" );
ReadPackage( "NormalizerSE", "lib/intersections.gi" );
ReadPackage( "NormalizerSE", "lib/forms.gi" );
ReadPackage( "NormalizerSE", "lib/codes.gi" );
ReadPackage( "NormalizerSE", "lib/folder.gi" );
ReadPackage( "NormalizerSE", "lib/identify.gi" );
ReadPackage( "NormalizerSE", "lib/subgroups.gi" );
ReadPackage( "NormalizerSE", "lib/methods.gi" );
