<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>@ID@</id>
  <metadata_license>CC0-1.0</metadata_license>
  <name>@NAME@</name>
  <summary>@SUMMARY@</summary>
  <description>
    <p>
      An environment for Grid Programs, a language with no variables in which an
      instruction pointer walks a grid and works on two stacks and a circular list.
    </p>
    <p>
      Drag instructions onto an infinite canvas, see mistakes before you run,
      step backward through whole runs, and learn the language from short puzzles.
    </p>
  </description>
  <launchable type="desktop-id">@ID@.desktop</launchable>
  <provides>
    <binary>gridstudio</binary>
    <binary>grid</binary>
    <mediatype>text/x-grid-program</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="@VERSION@" date="@DATE@"/>
  </releases>
</component>
