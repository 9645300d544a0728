# The options of a call, which neither outlive it nor take in what was meant for other code.
#
# GAP keeps options on one stack. A function sees those of all its callers, and after a caught error
# GAP 4.12 leaves them there. So ours are hidden while a call runs, and come back only if it returns.

_NSE.IsOneOf := words -> ( value -> IsString( value ) and value in words );

# Each option's test, and the words for what passes it. The value `fail` stands for no value, but in `onTimeout`.
_NSE.options := rec(
  method := rec( Test := _NSE.IsOneOf( [ "auto", "halving" ] ), expected := "\"auto\" or \"halving\"" ),
  scheme := rec( Test := _NSE.IsOneOf( _NSE.schemes ), expected := "\"s1\", \"s2\" or \"h1\"" ),
  timeout := rec( Test := t -> ( IsRat( t ) and t > 0 ) or ( IsFloat( t ) and t > 0. ) or IsInfinity( t ),
                  expected := "a positive number of seconds" ),
  onTimeout := rec( Test := ReturnTrue ),
  validate := rec( Test := IsBool, expected := "true or false" ),
  patience := rec( Test := t -> ( IsRat( t ) and t >= 0 ) or ( IsFloat( t ) and t >= 0. ) or IsInfinity( t ),
                   expected := "a number of seconds" ),
  verify := rec( Test := IsBool, expected := "true or false" ),
  equivalence := rec( Test := _NSE.IsOneOf( [ "permutation", "monomial", "semilinear" ] ),
                      expected := "\"permutation\", \"monomial\" or \"semilinear\"" ),
  field := rec( Test := F -> IsField( F ) and IsFFECollection( F ), expected := "a finite field" ),
);

_NSE.commonOptions := [ "method", "scheme", "timeout", "onTimeout", "validate", "patience", "verify" ];

# What follows the colon of the call whose parenthesis opens at `source[at]`, or "".
_NSE.OptionText := function( source, at )
  local depth, colon;
  depth := 0;
  colon := fail;
  repeat
    if source[at] = '(' then
      depth := depth + 1;
    elif source[at] = ')' then
      depth := depth - 1;
    elif source[at] = ':' and depth = 1 and colon = fail then
      colon := at;
    fi;
    at := at + 1;
  until depth = 0 or at > Length( source );
  if colon = fail then
    return "";
  fi;
  return source{[ colon .. at - 1 ]};
end;

# Whether an option was written in the call itself, not in one further out. The stack does not tell,
# so this reads the caller's code. It is slow, and only asked on the way to an error.
_NSE.IsOwnOption := function( question, option )
  local caller, source, at;
  caller := ParentLVars( question.frame );
  if IsIdenticalObj( caller, GetBottomLVars() ) then
    return true;
  fi;
  source := String( ContentsLVars( caller ).func );
  at := PositionSublist( source, "SE(" );
  while at <> fail do
    if PositionSublist( _NSE.OptionText( source, at + 2 ), Concatenation( option, " :=" ) ) <> fail then
      return true;
    fi;
    at := PositionSublist( source, "SE(", at );
  od;
  return false;
end;

# Raises the call's error. The entry that the call put on the stack goes first.
_NSE.Refuse := function( question, message... )
  if IsBound( question.frame ) and OptionsStack <> []
     and ForAny( RecNames( question.options ), option -> _NSE.IsOwnOption( question, option ) ) then
    PopOptions();
  fi;
  CallFuncList( ErrorNoReturn, Concatenation( [ question.name, ": " ], message ) );
end;

# Moves those of the options `names` that hold values of ours from the stack to `question.options`.
_NSE.TakeOptions := function( question, names )
  local depth, entry, foreign, name;
  foreign := [];
  for depth in [ 1 .. Length( OptionsStack ) ] do
    entry := ShallowCopy( OptionsStack[depth] );
    for name in names do
      if not IsBound( entry.( name ) ) or ( IsIdenticalObj( entry.( name ), fail ) and name <> "onTimeout" ) then
        continue;
      elif _NSE.options.( name ).Test( entry.( name ) ) then
        if depth = Length( OptionsStack ) then
          question.options.( name ) := entry.( name );
        fi;
        Unbind( entry.( name ) );
      elif depth = Length( OptionsStack ) then
        Add( foreign, name );
      fi;
    od;
    OptionsStack[depth] := entry;
  od;
  for name in foreign do
    if _NSE.IsOwnOption( question, name ) then
      question.options.( name ) := fail;
      _NSE.Refuse( question, "the option `", name, "` must be ", _NSE.options.( name ).expected );
    fi;
  od;
end;

_NSE.ApplyOptions := function( question )
  local options;
  options := question.options;
  question.validate := IsBound( options.validate ) and options.validate;
  question.verify := IsBound( options.verify ) and options.verify;
  if IsBound( options.patience ) then
    question.patience := options.patience;
  fi;
  if IsBound( options.method ) then
    question.fields := Concatenation( ",\"method\":\"", options.method, "\"" );
  fi;
  if IsBound( options.timeout ) and Float( options.timeout ) < 1.e9 then
    question.deadline := _NSE.Milliseconds() + 1 + Int( options.timeout * 1000 );
  fi;
end;

# The call of `question` once more, with the server's second opinion in the place of GAP's.
_NSE.AsVerified := function( question, arguments )
  local again;
  again := _NSE.PlainQuestion( question.name, fail, arguments );
  again.frame := question.frame;
  again.options := question.options;
  _NSE.ApplyOptions( again );
  again.deadline := question.deadline;
  again.validate := false;
  again.verify := true;
  return again;
end;

# Installs a public function. `Body` gets a question whose objects are the arguments. Where a request
# has timed out under the option `onTimeout`, what it returns is not used.
_NSE.Install := function( name, optionNames, Body )
  InstallGlobalFunction( ValueGlobal( name ), function( arguments... )
    local question, stack, answer;
    question := _NSE.PlainQuestion( name, fail, arguments );
    if OptionsStack = [] then
      return Body( question );
    fi;
    question.frame := GetCurrentLVars();
    stack := ShallowCopy( OptionsStack );
    arguments := ShallowCopy( arguments );
    _NSE.TakeOptions( question, optionNames );
    _NSE.ApplyOptions( question );
    answer := Body( question );
    if IsBound( question.isUnconfirmed ) and not IsBound( question.timedOut ) then
      Info( InfoWarning, 1, name, ": GAP's own methods did not finish in time, so a second search checks the answer" );
      question := _NSE.AsVerified( question, arguments );
      answer := Body( question );
    fi;
    OptionsStack{[ 1 .. Length( stack ) ]} := stack;
    if IsBound( question.timedOut ) then
      return question.options.onTimeout;
    fi;
    return answer;
  end );
end;
