# NormalizerSE: the declarations.

ReadPackage( "NormalizerSE", "lib/NormalizerSE.gd" );
