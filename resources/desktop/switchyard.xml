<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-switchyard-scenario+json">
    <comment>Switchyard scenario</comment>
    <sub-class-of type="application/json"/>
    <icon name="switchyard"/>
    <glob pattern="*.smpl.json" weight="60"/>
    <magic priority="60">
      <match type="string" offset="0:256" value="&quot;switchyard-scenario&quot;"/>
    </magic>
  </mime-type>
</mime-info>
