# The reader of replies.
gap> Parse := text -> _NSE.ReadRecord( Concatenation( text, "\n" ) );;
gap> Parse( "{\"a\":[1,-20,[],{}],\"b\":{\"c\":true,\"d\":false,\"e\":null},\"f\":\"\"}" )
>    = rec( a := [ 1, -20, [], rec() ], b := rec( c := true, d := false, e := _NSE.null ), f := "" );
true
gap> Parse( "{\"m\":\"a \\\"b\\\" \\\\ \\n\\u0001\\/\",\"n\":\"\\\\\"}" ) = rec( m := "a \"b\" \\ \n\001/", n := "\\" );
true
gap> lists := [ [ "a" ], [ "", "@$#", "(1,2)" ], [ "]", "," ], [ "a", 1, "b" ], [ "a", [ "b" ], "c" ], [ "a", "]" ] ];;
gap> ForAll( lists, list -> Parse( Concatenation( "{\"l\":", Filtered( String( list ), c -> c <> ' ' ), "}" ) ).l = list );
true

# No part of a reply, and no code, is taken for one.
gap> whole := "{\"ok\":false,\"error\":{\"code\":[1,2],\"message\":\"a\\\"\\u0007b\"}}";;
gap> IsRecord( Parse( whole ) );
true
gap> Set( [ 0 .. Length( whole ) - 1 ], length -> Parse( whole{[ 1 .. length ]} ) );
[ fail ]
gap> Set( [ "[1]", "{}{}", "{1:2}", "{\"a\"}", "{\"a\":[1}}", "{\"a\":1,}", "{\"a\":Print(1)}", "rec()" ], Parse );
[ fail ]

# The common replies are read as any others are. With a further field, they are none.
gap> results := [ "{\"generators\":[],\"order\":\"1\"}", "{\"generators\":[\"(1,2)\"],\"order\":\"2\"}",
>                 "{\"generators\":[\"@$#\",\"@[:,\",\"(3,4)\"],\"order\":\"12\"}",
>                 "{\"conjugate\":true,\"conjugator\":\"()\"}", "{\"conjugate\":false,\"conjugator\":null}" ];;
gap> Common := rest -> _NSE.ReadCommonReply( Concatenation( "{\"ok\":true,\"result\":", rest, "}\n" ) );;
gap> ForAll( results, result -> Common( result ) = rec( ok := true, result := Parse( result ) ) );
true
gap> Set( results, result -> Common( Concatenation( result, ",\"stats\":{\"micros\":1}" ) ) );
[ fail ]
