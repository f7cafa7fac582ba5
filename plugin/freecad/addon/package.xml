<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Gearwright</name>
  <description>Stock gears from a duty, with bearing loads, exact solids and drawings.</description>
  <version>0.2.0</version>
  <date>2026-12-23</date>
  <maintainer email="">The Gearwright authors</maintainer>
  <license>MIT</license>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.8</pythonmin>
  <tag>gears</tag>
  <tag>gearbox</tag>
  <tag>bearings</tag>
  <icon>freecad/gearwright/icons/preferences-gearwright.svg</icon>
  <content>
    <workbench>
      <classname>GearwrightWorkbench</classname>
      <subdirectory>./</subdirectory>
    </workbench>
  </content>
</package>
