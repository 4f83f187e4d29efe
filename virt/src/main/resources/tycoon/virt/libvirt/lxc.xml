<domain type="lxc">
  <name>${name}</name>
  <memory unit="bytes">${memoryBytes}</memory>
  <cputune>
    <shares>${weight}</shares>
  </cputune>
  <resource>
    <partition>/${partition}</partition>
  </resource>
  <os>
    <type>exe</type>
    <init>/init</init>
  </os>
  <idmap>
    <uid start="0" target="${firstId}" count="${idCount}"/>
    <gid start="0" target="${firstId}" count="${idCount}"/>
  </idmap>
  <features>
    <privnet/>
  </features>
  <devices>
    ${filesystems}
    <console type="pty"/>
  </devices>
</domain>
