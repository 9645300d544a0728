# NormalizerSE: the code, lowest layer first.

ReadPackage( "NormalizerSE", "lib/json.gi" );
ReadPackage( "NormalizerSE", "lib/permutations.gi" );
ReadPackage( "NormalizerSE", "lib/notation.gi" );
ReadPackage( "NormalizerSE", "lib/process.gi" );
ReadPackage( "NormalizerSE", "lib/server.gi" );
ReadPackage( "NormalizerSE", "lib/question.gi" );
ReadPackage( "NormalizerSE", "lib/validate.gi" );
ReadPackage( "NormalizerSE", "lib/functions.gi" );
ReadPackage( "NormalizerSE", "lib/methods.gi" );
