<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-grid-program">
    <comment>Grid Program</comment>
    <comment xml:lang="es">Programa de cuadrícula</comment>
    <sub-class-of type="text/plain"/>
    <icon name="@ID@"/>
    <glob pattern="*.grid"/>
  </mime-type>
</mime-info>
