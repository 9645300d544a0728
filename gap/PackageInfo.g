# NormalizerSE: what GAP needs to know about the package.

SetPackageInfo( rec(

PackageName := "NormalizerSE",
Subtitle := "Normalizers, conjugacy and canonical forms of permutation groups",
Version := "0.1.0",
Date := "2026-12-21",
License := "MIT OR Apache-2.0",
Status := "dev",

# GAP demands addresses. The package travels inside the normalizer-se binary and has no
# home page, so they lie under a name that is reserved never to exist.
PackageWWWHome := "https://normalizer-se.invalid/",
README_URL := Concatenation( ~.PackageWWWHome, "README.md" ),
PackageInfoURL := Concatenation( ~.PackageWWWHome, "PackageInfo.g" ),
ArchiveURL := Concatenation( ~.PackageWWWHome, "NormalizerSE-", ~.Version ),
ArchiveFormats := ".tar.gz",

Persons := [ rec(
  FirstNames := "The normalizer-se",
  LastName := "developers",
  IsAuthor := true,
  IsMaintainer := true,
  WWWHome := ~.PackageWWWHome,
) ],

AbstractHTML := "Computes normalizers, conjugating elements, stabilizers and canonical forms \
in permutation groups, in time simply exponential in the degree, through the normalizer-se server.",

PackageDoc := rec(
  BookName := "NormalizerSE",
  ArchiveURLSubset := [ "doc" ],
  HTMLStart := "doc/chap0.html",
  PDFFile := "doc/manual.pdf",
  SixFile := "doc/manual.six",
  LongTitle := ~.Subtitle,
),

Dependencies := rec(
  GAP := ">= 4.12",
  NeededOtherPackages := [ [ "IO", ">= 4.7" ] ],
  SuggestedOtherPackages := [],
  TestPackages := [ [ "PrimGrp", ">= 3" ], [ "TransGrp", ">= 3" ] ],
  ExternalConditions := [ "the normalizer-se binary" ],
),

# The package loads without the binary, so that the first call can say how to get one.
AvailabilityTest := ReturnTrue,
BannerString := Concatenation( "NormalizerSE ", ~.Version, ": ?NormalizerSE shows the manual\n" ),
TestFile := "tst/package.tst",
Keywords := [ "permutation group", "normalizer", "conjugacy", "canonical form" ],

) );
