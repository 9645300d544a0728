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
Each function of Chapter <Ref Chap="functions"/> but <Ref Func="UseNormalizerSE"/> takes these options.
<List>
<Mark><C>method</C></Mark>
<Item><Index Key="method"><C>method</C> (option)</Index>
<C>"auto"</C>, the default, searches and hands over to the halving method when its budget is spent.
<C>"halving"</C> runs the halving method alone, which is slow. Each has its own canonical forms.</Item>
<Mark><C>timeout</C></Mark>
<Item><Index Key="timeout"><C>timeout</C> (option)</Index>
Seconds for the whole call, as an integer, a fraction or a float. Then the server gives up and the call raises an error.</Item>
<Mark><C>validate</C></Mark>
<Item><Index Key="validate"><C>validate</C> (option)</Index>
Checks the answer with &GAP;'s own methods, and raises an error if they disagree. It takes as long as they do.
Of a canonical form it checks the labeling coset: &GAP; has no form to compare with.</Item>
</List>

<Example><![CDATA[
gap> G := Group( (1,2,3,4,5) );;
gap> Size( NormalizerSE( G : method := "halving", timeout := 60, validate ) );
20
]]></Example>
</Section>

<Section Label="server"><Heading>Errors, interrupts and the server</Heading>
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
Each group that these functions return knows its size. If <A>H</A> is given, it is the group's parent.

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
<C>OnTuplesSets</C> and <C>OnTuplesTuples</C>.
<P/>
The innermost entries of <A>X</A> are points, permutations or permutation groups; the last two are acted on
by conjugation. Under <C>OnPoints</C>, <A>X</A> may also be a right coset.
A set need not be sorted, and repeated members count once.
<Example><![CDATA[
gap> fano := [ [1,2,4], [2,3,5], [3,4,6], [4,5,7], [1,5,6], [2,6,7], [1,3,7] ];;
gap> Size( StabilizerSE( fano, OnSetsSets ) );
168
gap> Size( StabilizerSE( MathieuGroup( 24 ), [ 1 .. 5 ], OnSets ) );
5760
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="CentralizerSE" Arg="[H, ]X"/>
<Returns>a permutation group</Returns>
<Description>
The elements of <A>H</A> that commute with the permutation <A>X</A>, or with every element of the group <A>X</A>.
<Example><![CDATA[
gap> Size( CentralizerSE( SymmetricGroup( 6 ), (1,2)(3,4) ) );
16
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
<Func Name="IsConjugateSE" Arg="[H, ]G, K"/>
<Func Name="ConjugatorSE" Arg="[H, ]G, K"/>
<Returns><K>true</K> or <K>false</K>; a permutation or <K>fail</K></Returns>
<Description>
Whether some <M>x</M> in <A>H</A> has <M>x^{-1} G x = K</M>, and such an <M>x</M>. The arguments <A>G</A> and <A>K</A>
are permutation groups or right cosets, or they are two permutations.
<Example><![CDATA[
gap> G := Group( (1,2,3,4) );;  K := Group( (2,5,3,7) );;
gap> G ^ ConjugatorSE( G, K ) = K;
true
gap> IsConjugateSE( SymmetricGroup( 6 ), G, K );
false
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="ConjugacyRepresentativesSE" Arg="[H, ]groups"/>
<Returns>a list of permutation groups</Returns>
<Description>
The first member of each conjugacy class under <A>H</A> that meets the list <A>groups</A>, in the list's order.
The server takes the list as one batch on all cores, and no two groups are ever compared.
<Example><![CDATA[
gap> cyclic := List( SymmetricGroup( 6 ), x -> Group( x ) );;
gap> Length( ConjugacyRepresentativesSE( cyclic ) );
11
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="forms"><Heading>Canonical forms</Heading>
These functions take <A>X</A> and <A>action</A> as <Ref Func="StabilizerSE"/> does. For the same <A>H</A> and
<C>method</C>, two arguments get the same form exactly when an element of <A>H</A> sends one to the other.
The generators of <A>H</A> and of the groups in <A>X</A> do not matter.
<P/>
Without <A>H</A>, the form of a group moves the points <M>1, \ldots, m</M> only, whatever points the group moves.
To compare other objects, give <A>H</A> unless their largest points are equal.
A form under an explicit symmetric group may differ from the form without <A>H</A>.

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
<Example><![CDATA[
gap> FingerprintSE( Group( (1,2) ) ) = FingerprintSE( Group( (7,9) ) );
true
gap> FingerprintSE( Group( (1,2) ) ) = FingerprintSE( Group( (1,2)(3,4) ) );
false
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="builtins"><Heading>GAP's own functions</Heading>

<ManSection>
<Func Name="UseNormalizerSE" Arg="flag"/>
<Returns>nothing</Returns>
<Description>
With <K>true</K>, <C>Normalizer</C>, and <C>IsConjugate</C> and <C>RepresentativeAction</C> on subgroups, ask the
server when their arguments are permutation groups. That includes the calls that &GAP;'s library makes.
With <K>false</K> they are as before.
<P/>
Some calls stay in &GAP;: those inside a group known to have at most 16 elements, those that known orders
or stabilizer chains settle at once, and those past the server's limits. The options of Section <Ref Sect="arguments"/> are not read.
The groups returned are the same as &GAP;'s, but their generators, and conjugating elements, may differ.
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
<Example><![CDATA[
gap> ValidateNormalizerSE( MathieuGroup( 12 ), Group( (1,2,3)(4,5,6) ) ).agree;
true
]]></Example>
</Description>
</ManSection>
</Section>
</Chapter>
</Body>

<TheIndex/>
</Book>
