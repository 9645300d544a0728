<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd">

<!-- The source of the manual. After a change, run `gap -A makedoc.g` in the folder above. -->

<Book Name="NormalizerSE">

<TitlePage>
<Title>NormalizerSE</Title>
<Subtitle>Normalizers, conjugacy and canonical forms of permutation groups</Subtitle>
<Author>The normalizer-se developers</Author>
<Copyright>Licensed under the MIT licence or the Apache License 2.0, at your choice.</Copyright>
</TitlePage>

<TableOfContents/>

<Body>
<Chapter Label="using"><Heading>Getting started</Heading>

This package puts questions about permutation groups to the program <C>normalizer-se</C>, which
runs beside &GAP; as a server. Every answer is exact. The time is at most <M>2^{O(n)}</M> times a
polynomial in the input, for <M>n</M> points, by the method of D. Wiebking's paper
<E>Normalizers and permutational isomorphisms in simply-exponential time</E>.
A far faster search answers first.

<Section Label="installing"><Heading>Installing</Heading>
The package needs &GAP; 4.12 or later and the <Package>IO</Package> package.
In the sources of <C>normalizer-se</C>, run

<Listing><![CDATA[
cargo install --locked --path .
normalizer-se install-gap
]]></Listing>

Then <C>LoadPackage("NormalizerSE");</C> loads it, and <C>TestPackage("NormalizerSE");</C> tests it.
The first call starts the server. It takes the first binary that it finds in these places:
<Enum>
<Item>the path in the environment variable <C>NORMALIZER_SE</C>;</Item>
<Item>the path that <C>install-gap</C> wrote to the package's file <F>binary-path</F>;</Item>
<Item><F>target/release</F> in the sources, if the package is loaded from there;</Item>
<Item>the folders in <C>PATH</C>.</Item>
</Enum>
</Section>

<Section Label="arguments"><Heading>Arguments and options</Heading>
Arguments come in the order of &GAP;'s own functions. The first, <A>H</A>, is the permutation group in
which to work. It defaults to the symmetric group on <M>1, \ldots, n</M>, where <M>n</M> is the largest
point that the other arguments move or name. They need not lie in <A>H</A>.
<P/>
The functions of Chapter <Ref Chap="functions"/> take these options, unless their entries say otherwise.
<List>
<Mark><C>method</C></Mark>
<Item><Index Key="method"><C>method</C> (option)</Index>
<C>"auto"</C>, the default, searches and hands over to the halving method when its budget is spent.
<C>"halving"</C> runs the halving method alone, which is slow.</Item>
<Mark><C>scheme</C></Mark>
<Item><Index Key="scheme"><C>scheme</C> (option)</Index>
<C>"s1"</C>, <C>"s2"</C> or <C>"h1"</C>: which canonical forms to give. See Section <Ref Sect="forms"/>.</Item>
<Mark><C>timeout</C></Mark>
<Item><Index Key="timeout"><C>timeout</C> (option)</Index>
Seconds for the whole call, as an integer, a fraction or a float. Then the work ends and the call raises an error.
That includes &GAP;'s own share, such as the search under <C>validate</C>, which runs in a forked copy of &GAP; for this
purpose. The fork costs some milliseconds, and what &GAP; learns there about the arguments is lost.
Inside Sage's <C>libgap</C> nothing is forked, and &GAP;'s share runs to its end once it has begun: use Sage's <C>alarm</C>.</Item>
<Mark><C>onTimeout</C></Mark>
<Item><Index Key="onTimeout"><C>onTimeout</C> (option)</Index>
Any value, which the call returns instead of that error. <K>fail</K> will do unless it is an answer too,
as it is of <Ref Func="ConjugatorSE"/>.</Item>
<Mark><C>validate</C></Mark>
<Item><Index Key="validate"><C>validate</C> (option)</Index>
Checks the answer with &GAP;'s own methods, and raises an error if they disagree. If they have not finished after
<C>patience</C> seconds, a warning says so and the check of <C>verify</C> takes their place.
Of a canonical form they check the labeling coset: &GAP; has no form to compare with.</Item>
<Mark><C>patience</C></Mark>
<Item><Index Key="patience"><C>patience</C> (option)</Index>
The seconds that &GAP;'s own methods get under <C>validate</C> and in <Ref Func="ValidateNormalizerSE"/>, or
<K>infinity</K>. The default is 10, and there is no limit on up to 12 points or for a minimal image. The limit works
as <C>timeout</C> does, so inside <C>libgap</C> only 0 has an effect.</Item>
<Mark><C>verify</C></Mark>
<Item><Index Key="verify"><C>verify</C> (option)</Index>
The server asks the question again of a randomly relabelled copy, with other generators and other choices in its search.
It proves that the two groups are equal, or compares the two verdicts or forms, and the call raises an error if they
differ. This works where &GAP; does not finish. It has no effect on a minimal image.</Item>
</List>

<Example><![CDATA[
gap> G := Group( (1,2,3,4,5) );;
gap> Size( NormalizerSE( G : method := "halving", timeout := 60, validate ) );
20
gap> NormalizerSE( PSL( 2, 43 ) : method := "halving", timeout := 1/50, onTimeout := fail );
fail
]]></Example>

As always in &GAP;, the options of an outer call reach the calls inside it, as in
<C>List( groups, NormalizerSE : timeout := 5 )</C>. An outer value that is not one of those above,
such as <C>method := "dixon"</C>, was meant for other code and is passed over. In the call itself it is an error.
<P/>
An error in a call ends the effect of the package's options, also of those from outer calls, so that none
can stay behind for later work. A loop that must go on after a timeout should use <C>onTimeout</C>.
</Section>

<Section Label="preferences"><Heading>Preferences</Heading>
<Index>preferences</Index><Index>environment variables</Index>
<C>SetUserPreference( "NormalizerSE", name, value )</C> takes effect at the next call, and
<C>WriteGapIniFile()</C> keeps it for later sessions. While it is <C>""</C>, the environment variable or the default holds.
A size is a number of bytes or a string such as <C>"4GiB"</C>.

<Table Align="l|l|l">
<Row><Item>name</Item><Item>variable</Item><Item>meaning</Item></Row>
<HorLine/>
<Row><Item><C>Workers</C></Item><Item><C>NORMALIZER_SE_WORKERS</C></Item><Item>cores in use</Item></Row>
<Row><Item><C>MaxMemory</C></Item><Item><C>NORMALIZER_SE_MAX_MEMORY</C></Item><Item>memory for work</Item></Row>
<Row><Item><C>MaxCache</C></Item><Item><C>NORMALIZER_SE_MAX_CACHE</C></Item><Item>memory for known groups</Item></Row>
<Row><Item><C>MaxDegree</C></Item><Item><C>NORMALIZER_SE_MAX_DEGREE</C></Item><Item>the largest point</Item></Row>
<Row><Item><C>MaxLine</C></Item><Item><C>NORMALIZER_SE_MAX_LINE</C></Item><Item>the size of a request</Item></Row>
<Row><Item><C>MaxNesting</C></Item><Item><C>NORMALIZER_SE_MAX_NESTING</C></Item><Item>the depth of a request</Item></Row>
<Row><Item><C>Scheme</C></Item><Item><C>NORMALIZER_SE_SCHEME</C></Item><Item>the default scheme</Item></Row>
<Row><Item><C>CacheFolder</C></Item><Item></Item><Item>see Section <Ref Sect="identifying"/></Item></Row>
</Table>

<Example><![CDATA[
gap> before := UserPreference( "NormalizerSE", "Workers" );;
gap> SetUserPreference( "NormalizerSE", "Workers", 1 );
gap> SetUserPreference( "NormalizerSE", "Workers", before );
]]></Example>
</Section>

<Section Label="server"><Heading>Errors, interrupts and the server</Heading>
The server remembers <A>H</A>, so the first call in a large group is the slowest. Later calls with the same &GAP; object
send only its name. If the server has forgotten the group, it is sent again, and no answer depends on that.
<P/>
The server's errors are ordinary &GAP; errors. Their message ends with the server's code in
parentheses, such as <C>(timeout)</C> or <C>(limit)</C>. The limits are in <F>protocol.md</F> in the sources.

<Table Align="l|l">
<Row><Item>event</Item><Item>what happens</Item></Row>
<HorLine/>
<Row><Item>Ctrl-C, then <C>return;</C></Item><Item>the computation goes on</Item></Row>
<Row><Item>Ctrl-C, then <C>quit;</C></Item><Item>the computation is cancelled</Item></Row>
<Row><Item>Ctrl-C, then another call</Item><Item>it is cancelled; a later <C>return;</C> repeats it</Item></Row>
<Row><Item>the server dies</Item><Item>a new one takes over; two deaths on a request are an error</Item></Row>
<Row><Item>a fork or a restored workspace</Item><Item>it starts its own server</Item></Row>
<Row><Item>&GAP; ends</Item><Item>so does its server</Item></Row>
</Table>

Without break loops (<C>gap -T</C>), &GAP; 4.12 does not tell the package of Ctrl-C, so the next call cancels the computation.
The same holds for an interrupt in Sage's <C>libgap</C>.
<P/>
The server inherits no open file but the standard error, and the package leaves the handling of signals as it is.
The exception is a system with no free pseudo-terminal or no <F>/dev/fd</F>. There the <Package>IO</Package> package
starts the server, and takes over <C>SIGCHLD</C>. If a server cannot start, the error quotes its words and its exit status.

<ManSection>
<InfoClass Name="InfoNormalizerSE"/>
<Description>
Level 0, the default, is silent. Level 1 shows the progress of long work and the restart of a server.
Level 2 adds each server's path and process id, and level 3 every request and reply.
<Example><![CDATA[
gap> SetInfoLevel( InfoNormalizerSE, 1 );
gap> SetInfoLevel( InfoNormalizerSE, 0 );
]]></Example>
</Description>
</ManSection>
</Section>
</Chapter>

<Chapter Label="functions"><Heading>Functions</Heading>

<Section Label="subgroups"><Heading>Normalizers and stabilizers</Heading>
Each group that these functions return knows its size. A result that is all of <A>H</A> is <A>H</A> itself,
with its name and attributes. Any other has <A>H</A> as its parent.
<P/>
Results come without a stabilizer chain. Most test membership by their definition instead: the element must lie in
<A>H</A> and fix the object. A chain is built when the tests have cost as much as one would.

<ManSection>
<Func Name="NormalizerSE" Arg="[H, ]G"/>
<Func Name="NormaliserSE" Arg="[H, ]G"/>
<Returns>a permutation group</Returns>
<Description>
The elements <M>x</M> of <A>H</A> with <M>x^{-1} G x = G</M>. Here <A>G</A> is a permutation group or a
right coset of one. A permutation stands for the group that it generates, as in <C>Normalizer</C>.
<Example><![CDATA[
gap> NormalizerSE( Group( (1,2,3,4) ) ) = Group( (1,2,3,4), (2,4) );
true
gap> Size( NormalizerSE( MathieuGroup( 12 ), Group( (1,2,3,4,5,6,7,8,9,10,11) ) ) );
55
gap> Size( NormalizerSE( RightCoset( Group( (1,2)(3,4), (1,3)(2,4) ), (1,2,3) ) ) );
12
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="StabilizerSE" Arg="[H, ]X[, action]"/>
<Returns>a permutation group</Returns>
<Description>
The elements of <A>H</A> that fix <A>X</A> under <A>action</A>, which is one of <C>OnPoints</C> (the default),
<C>OnPairs</C>, <C>OnTuples</C>, <C>OnSets</C>, <C>OnSetsSets</C>, <C>OnSetsDisjointSets</C>, <C>OnSetsTuples</C>,
<C>OnTuplesSets</C>, <C>OnTuplesTuples</C> and <C>Permuted</C>.
<P/>
The innermost entries of <A>X</A> are points, or they are permutations, permutation groups, right cosets, transformations or
partial permutations, which are acted on by conjugation. One object may mix them.
A set need not be sorted, and repeated members count once.
Under <C>Permuted</C>, <A>X</A> is a list of any values, and may have holes.
<Example><![CDATA[
gap> fano := [ [1,2,4], [2,3,5], [3,4,6], [4,5,7], [1,5,6], [2,6,7], [1,3,7] ];;
gap> Size( StabilizerSE( fano, OnSetsSets ) );
168
gap> Size( StabilizerSE( MathieuGroup( 24 ), [ 1 .. 5 ], OnSets ) );
5760
gap> Size( StabilizerSE( "mississippi", Permuted ) );
1152
]]></Example>
The action says at each depth whether a list is a set or a tuple. For any other nesting, write a part as
<C>rec( set := list )</C> or <C>rec( tuple := list )</C>. The part <C>rec( labeling_coset := Gf )</C> is a right coset whose
image under <M>x</M> is <M>x^{-1} G f</M>. Transformations and partial permutations need the plain nesting of an action.
<Example><![CDATA[
gap> V := Group( (1,2)(3,4), (1,3)(2,4) );;
gap> Size( StabilizerSE( [ RightCoset( V, (1,2,3) ), RightCoset( V, (1,3,2) ) ], OnSets ) );
24
gap> Size( StabilizerSE( [ V, (5,6), rec( set := [ 1, 2 ] ) ], OnTuples ) );
8
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="CentralizerSE" Arg="[H, ]X"/>
<Returns>a permutation group</Returns>
<Description>
The elements of <A>H</A> that commute with the permutation, transformation or partial permutation <A>X</A>,
or with every element of the group <A>X</A>.
<Example><![CDATA[
gap> Size( CentralizerSE( SymmetricGroup( 6 ), (1,2)(3,4) ) );
16
gap> Size( CentralizerSE( Transformation( [ 1, 1, 1, 1 ] ) ) );
6
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="IntersectionSE" Arg="G1, G2, ..."/>
<Func Name="IntersectionSE" Arg="list" Label="for a list"/>
<Returns>a permutation group, a right coset, or the empty list</Returns>
<Description>
The intersection of permutation groups. If right cosets are among the arguments, it is a right coset or empty.
<Example><![CDATA[
gap> Size( IntersectionSE( MathieuGroup( 12 ), SymmetricGroup( 11 ) ) );
7920
gap> IntersectionSE( AlternatingGroup( 5 ), RightCoset( Group( (1,2,3) ), (4,5) ) );
[  ]
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="conjugacy"><Heading>Conjugacy</Heading>

<ManSection>
<Func Name="IsConjugateSE" Arg="[H, ]X, Y[, action]"/>
<Func Name="ConjugatorSE" Arg="[H, ]X, Y[, action]"/>
<Returns><K>true</K> or <K>false</K>; a permutation or <K>fail</K></Returns>
<Description>
Whether some element of <A>H</A> sends <A>X</A> to <A>Y</A>, and such an element, as from <C>RepresentativeAction</C>.
The objects and actions are those of <Ref Func="StabilizerSE"/>. Without an action, <A>X</A> and <A>Y</A> must be of one kind,
where a group counts as a right coset.
<Example><![CDATA[
gap> G := Group( (1,2,3,4) );;  K := Group( (2,5,3,7) );;
gap> G ^ ConjugatorSE( G, K ) = K;
true
gap> IsConjugateSE( SymmetricGroup( 6 ), G, K );
false
gap> Permuted( "listen", ConjugatorSE( "listen", "silent", Permuted ) );
"silent"
gap> IsConjugateSE( MathieuGroup( 24 ), [ 1 .. 5 ], [ 20 .. 24 ], OnSets );
true
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="ConjugacyRepresentativesSE" Arg="[H, ]list[, action]"/>
<Returns>a list</Returns>
<Description>
The first member of each orbit of <A>H</A> that meets <A>list</A>, in the list's order. The members are groups, or any
objects of <Ref Func="StabilizerSE"/>. The server takes the list as one batch on all cores, and no two members are ever compared.
<Example><![CDATA[
gap> cyclic := List( SymmetricGroup( 6 ), x -> Group( x ) );;
gap> Length( ConjugacyRepresentativesSE( cyclic ) );
11
gap> ConjugacyRepresentativesSE( Group( (1,2,3,4) ), [ [ 1, 2 ], [ 2, 3 ], [ 1, 3 ] ], OnSets );
[ [ 1, 2 ], [ 1, 3 ] ]
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="forms"><Heading>Canonical forms</Heading>
These functions take <A>X</A> and <A>action</A> as <Ref Func="StabilizerSE"/> does. For the same <A>H</A> and
scheme, two arguments get the same form exactly when an element of <A>H</A> sends one to the other.
The generators of <A>H</A> and of the groups in <A>X</A> do not matter.
<P/>
Without <A>H</A>, the form of a group moves the points <M>1, \ldots, m</M> only, whatever points the group moves.
To compare other objects, give <A>H</A> unless their largest points are equal.
A form under an explicit symmetric group may differ from the form without <A>H</A>.
<P/>
A released scheme never changes. The scheme is that of the option <C>scheme</C>, else <C>"h1"</C> under
<C>method := "halving"</C>, else that of the preference <C>Scheme</C> or of <C>NORMALIZER_SE_SCHEME</C>, else <C>"s1"</C>.
Choose <C>"s2"</C> for new work: it is faster on hard input.
<Example><![CDATA[
gap> FingerprintSE( Group( (1,2,3) ) : scheme := "s2" ){[ 1, 2 ]};
"s2"
]]></Example>

<ManSection>
<Func Name="CanonicalImageSE" Arg="[H, ]X[, action]"/>
<Returns>an image of <A>X</A> under <A>H</A></Returns>
<Description>
The canonical form. Equal groups in forms have equal lists of generators.
<Example><![CDATA[
gap> CanonicalImageSE( Group( (7,9) ) );
Group([ (1,2) ])
gap> H := MathieuGroup( 12 );;
gap> CanonicalImageSE( H, [1,2,3], OnSets ) = CanonicalImageSE( H, [4,7,9], OnSets );
true
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="CanonicalLabelingSE" Arg="[H, ]X[, action]"/>
<Returns>a right coset</Returns>
<Description>
All elements of <A>H</A> that send <A>X</A> to its form. They are a right coset of the stabilizer of <A>X</A>.
<Example><![CDATA[
gap> G := Group( (2,5,3,7) );;
gap> labelings := CanonicalLabelingSE( G );;
gap> G ^ Representative( labelings ) = CanonicalImageSE( G );
true
gap> ActingDomain( labelings ) = NormalizerSE( G );
true
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="FingerprintSE" Arg="[H, ]X[, action]"/>
<Returns>a string</Returns>
<Description>
The tag of the canonical scheme, a colon, and a cryptographic hash of the form. Compare fingerprints only
within one scheme. Store the form too if they must outlive it: a form is valid input for any later scheme.
<P/>
Under <C>Permuted</C> the hash covers the values, which must be exact numbers, booleans, characters, elements of
finite fields of at most <M>2^{16}</M> elements, permutations, or lists of these. A canonical image needs only values that &GAP; can sort.
<Example><![CDATA[
gap> FingerprintSE( Group( (1,2) ) ) = FingerprintSE( Group( (7,9) ) );
true
gap> FingerprintSE( Group( (1,2) ) ) = FingerprintSE( Group( (1,2)(3,4) ) );
false
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="MinimalImageSE" Arg="[H, ]X[, action]"/>
<Returns>an image of <A>X</A> under <A>H</A></Returns>
<Description>
The least member of the orbit of <A>X</A>, in &GAP;'s order. <A>X</A> is a point, or a list of points under <C>OnSets</C>,
<C>OnTuples</C> or <C>OnPairs</C>. The result belongs to no scheme, and is that of <C>MinimalImage</C> in the package
<Package>images</Package>. For a large set in a large group, <Ref Func="CanonicalImageSE"/> is far quicker, and tells the
same orbits apart. The option <C>validate</C> lists the whole orbit.
<Example><![CDATA[
gap> MinimalImageSE( Group( (1,2,3,4,5,6) ), [ 3, 4, 6 ], OnSets );
[ 1, 2, 4 ]
gap> MinimalImageSE( MathieuGroup( 12 ), [ 12, 7, 7, 9 ], OnTuples );
[ 1, 2, 2, 3 ]
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="codes"><Heading>Linear codes</Heading>
A code is a linear code of the package <Package>GUAVA</Package>, or a matrix whose rows span it, over a field of at most 256
elements. These functions take the options <C>timeout</C> and <C>onTimeout</C>, and two more.
<List>
<Mark><C>equivalence</C></Mark>
<Item><Index Key="equivalence"><C>equivalence</C> (option)</Index>
<C>"permutation"</C> permutes the positions. <C>"monomial"</C> also scales each, and <C>"semilinear"</C> also applies an
automorphism of the field. It must be given unless the field has two elements.</Item>
<Mark><C>field</C></Mark>
<Item><Index Key="field"><C>field</C> (option)</Index>
The field of a matrix. By default it is the <C>BaseDomain</C> of a matrix object or a compressed matrix, and for a
plain list the smallest field that holds the entries.</Item>
</List>
A map between codes of length <M>n</M> over <M>GF(q)</M> is a permutation. Under <C>"permutation"</C> it acts on words by
<C>Permuted</C>. Otherwise it permutes the <M>n(q-1)</M> multiples of the unit vectors, where the point
<M>(i-1)(q-1)+k+1</M> is <M>Z(q)^k</M> times the <M>i</M>-th, for <M>0 \leq k \leq q-2</M>. A word is a sum of these.

<ManSection>
<Func Name="CodeAutomorphismGroupSE" Arg="C"/>
<Returns>a permutation group</Returns>
<Description>
The maps that keep <A>C</A>, including those that only scale.
<Example><![CDATA[
gap> tetracode := [ [ 1, 0, 1, 1 ], [ 0, 1, 1, 2 ] ] * Z( 3 ) ^ 0;;
gap> Size( CodeAutomorphismGroupSE( tetracode : equivalence := "monomial" ) );
48
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="CodeIsomorphismSE" Arg="C, D"/>
<Returns>a permutation or <K>fail</K></Returns>
<Description>
A map that sends <A>C</A> to <A>D</A>.
<Example><![CDATA[
gap> C := [ [ 1, 1, 0, 0 ] ] * Z( 2 );;  D := [ [ 0, 1, 0, 1 ] ] * Z( 2 );;
gap> Permuted( C[1], CodeIsomorphismSE( C, D ) ) = D[1];
true
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="CodeFingerprintSE" Arg="C"/>
<Returns>a string</Returns>
<Description>
A fingerprint in the scheme <C>c1</C>, which two codes share exactly when they are equivalent. It covers the field, the
length and the equivalence, and does not depend on the rows chosen.
<Example><![CDATA[
gap> CodeFingerprintSE( C ) = CodeFingerprintSE( Concatenation( D, D ) );
true
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="lattice"><Heading>All subgroups</Heading>
These functions take the options <C>timeout</C> and <C>onTimeout</C>.

<ManSection>
<Func Name="ConjugacyClassesSubgroupsSE" Arg="H"/>
<Returns>a list of classes of subgroups</Returns>
<Description>
The conjugacy classes of subgroups of the permutation group <A>H</A>, as from <C>ConjugacyClassesSubgroups</C>, sorted by
the order of their groups and then by size. Each knows its <C>Size</C> and its <C>StabilizerOfExternalSet</C>.
<P/>
<Ref Func="PerfectSubgroupsSE"/> supplies the perfect subgroups, and the server finds the others on all cores.
For a list too long to hold, or a run that must survive being killed, use the command <C>normalizer-se subgroups</C>.
<Example><![CDATA[
gap> classes := ConjugacyClassesSubgroupsSE( SymmetricGroup( 6 ) );;
gap> [ Length( classes ), Sum( classes, Size ) ];
[ 56, 1455 ]
gap> List( classes{[ 2 .. 4 ]}, class -> Size( StabilizerOfExternalSet( class ) ) );
[ 48, 48, 16 ]
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="PerfectSubgroupsSE" Arg="H"/>
<Returns>a list of groups</Returns>
<Description>
One group from each class of non-trivial perfect subgroups of <A>H</A>. It goes down through &GAP;'s
<C>MaximalSubgroupClassReps</C>, and removes conjugates by their fingerprints. It loads <Package>TomLib</Package> if that is
installed, reads the perfect subgroups of a simple group from there, and downloads nothing. Without it, &GAP; can take minutes over the maximal subgroups of a large simple group.
<Example><![CDATA[
gap> SortedList( List( PerfectSubgroupsSE( SymmetricGroup( 6 ) ), Size ) );
[ 60, 60, 360 ]
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="identifying"><Heading>Which group is this?</Heading>
These functions take the options <C>timeout</C> and <C>onTimeout</C>.

<ManSection>
<Func Name="TransitiveIdentificationSE" Arg="G"/>
<Returns>a positive integer</Returns>
<Description>
The number <M>k</M> for which <A>G</A>, on the <M>n</M> points that it moves, is <C>TransitiveGroup( n, k )</C> up to
relabelling. It needs the package <Package>TransGrp</Package> with the groups of that degree.
<P/>
It fingerprints the library's groups of the same order, first those with the same orbits on pairs and triples and
the same cycle shapes, until it meets <A>G</A>. That can be thousands of groups in degree 40. Degree 48 is not served, as that library lists no orders.
The fingerprints go to a cache, and a group that is found there costs one request. The cache is the folder in the
preference <C>CacheFolder</C>, else <F>normalizer-se</F> in <C>XDG_CACHE_HOME</C>, <F>~/.cache</F> or
<F>~/Library/Caches</F>. Several &GAP;s may share it, and it may be deleted at any time. Each entry is sealed with a hash
that covers the library's version, so a damaged or stale entry costs time only.
<Example><![CDATA[
gap> TransitiveIdentificationSE( Group( (2,4,6,8,10), (4,10)(6,8) ) );
2
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="IsomorphismFingerprintSE" Arg="G"/>
<Returns>a string</Returns>
<Description>
A fingerprint that two groups share exactly when they are isomorphic: that of the regular action,
in the scheme chosen as in Section <Ref Sect="forms"/>.
<A>G</A> is a group in any representation, of order at most 10000.
<Example><![CDATA[
gap> groups := [ DihedralGroup( 512 ), DihedralGroup( IsPermGroup, 512 ), QuaternionGroup( 512 ) ];;
gap> fingerprints := List( groups, IsomorphismFingerprintSE );;
gap> [ fingerprints[1] = fingerprints[2], fingerprints[1] = fingerprints[3] ];
[ true, false ]
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="builtins"><Heading>GAP's own functions</Heading>

<ManSection>
<Func Name="UseNormalizerSE" Arg="flag"/>
<Returns>nothing</Returns>
<Description>
With <K>true</K>, &GAP;'s searches in permutation groups ask the server. That includes the calls that &GAP;'s library
makes, as for <C>ConjugacyClasses</C> and <C>CharacterTable</C>. With <K>false</K> they are as before.
<Table Align="l|l">
<Row><Item>operation</Item><Item>of</Item></Row>
<HorLine/>
<Row><Item><C>Normalizer</C>, <C>Centralizer</C></Item><Item>subgroups, elements</Item></Row>
<Row><Item><C>IsConjugate</C></Item><Item>subgroups, elements</Item></Row>
<Row><Item><C>Stabilizer</C>, <C>RepresentativeAction</C></Item><Item>what the actions of <Ref Func="StabilizerSE"/> move,</Item></Row>
<Row><Item></Item><Item>except points and tuples of points</Item></Row>
<Row><Item><C>Intersection</C></Item><Item>groups, right cosets</Item></Row>
<Row><Item><C>ConjugacyClassesSubgroups</C>, <C>LatticeSubgroups</C></Item><Item>groups that are not cyclic</Item></Row>
</Table>
Some calls stay in &GAP;: those inside a group known to have at most 16 elements, those that known orders,
stabilizer chains or its formulas for symmetric groups settle at once, and those past the server's limits.
The options of Section <Ref Sect="arguments"/> are not read.
The groups returned are the same as &GAP;'s, but their generators, and conjugating elements, may differ.
<P/>
<E>Lists of classes come in another order.</E> That holds for <C>ConjugacyClassesSubgroups</C> and
<C>LatticeSubgroups</C>, and may hold for <C>ConjugacyClasses</C> and the columns of a computed character table.
A script that picks a class by its position must pick it by a property instead.
<Example><![CDATA[
gap> UseNormalizerSE( true );
gap> Size( Normalizer( SymmetricGroup( 24 ), MathieuGroup( 24 ) ) );
244823040
gap> UseNormalizerSE( false );
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="ValidateNormalizerSE" Arg="[H, ]G"/>
<Returns>a record</Returns>
<Description>
Computes the normalizer by the server and by &GAP;'s own <C>Normalizer</C>, also when
<Ref Func="UseNormalizerSE"/> is in force. The component <C>agree</C> tells whether the groups are equal.
<C>secondsSE</C> and <C>secondsGAP</C> are the two wall times, as floats.
<P/>
&GAP; gets <C>patience</C> seconds, by default 10. If it finishes, the component <C>check</C> is <C>"GAP"</C>.
Otherwise it is <C>"verify"</C>, and <C>agree</C> tells whether the server's second search, as under that option, gave
the same group.
<Example><![CDATA[
gap> ValidateNormalizerSE( MathieuGroup( 12 ), Group( (1,2,3)(4,5,6) ) ).agree;
true
gap> report := ValidateNormalizerSE( MathieuGroup( 24 ) : patience := 0 );;
gap> [ report.check, report.agree ];
[ "verify", true ]
]]></Example>
</Description>
</ManSection>
</Section>
</Chapter>
</Body>

<TheIndex/>
</Book>
