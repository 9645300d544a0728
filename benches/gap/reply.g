# Replies to the driver: one JSON value a line, after a mark that sets it apart from GAP's own output.

SetPrintFormattingStatus("*stdout*", false);

PrintAsJson := function(value)
  local separator, entry;
  separator := "";
  if IsPerm(value) or IsStringRep(value) then
    Print("\"", value, "\"");
  elif IsRecord(value) then
    Print("{");
    for entry in Set(RecNames(value)) do
      Print(separator, "\"", entry, "\":");
      PrintAsJson(value.(entry));
      separator := ",";
    od;
    Print("}");
  elif IsList(value) then
    Print("[");
    for entry in value do
      Print(separator);
      PrintAsJson(entry);
      separator := ",";
    od;
    Print("]");
  else
    Print(value);
  fi;
end;

Reply := function(value)
  Print("\n@");
  PrintAsJson(value);
  Print("\n");
end;
