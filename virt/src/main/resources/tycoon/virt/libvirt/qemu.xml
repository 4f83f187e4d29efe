<domain type="${type}">
  <name>${name}</name>
  <memory unit="bytes">${mostBytes}</memory>
  <currentMemory unit="bytes">${initialBytes}</currentMemory>
  <vcpu>${cpus}</vcpu>
  <cputune>
    <shares>${weight}</shares>
  </cputune>
  <resource>
    <partition>/${partition}</partition>
  </resource>
  <os>
    <type arch="x86_64" machine="pc">hvm</type>
  </os>
  <features>
    <acpi/>
    ${emulation}
  </features>
  <cpu mode="maximum">
    <topology sockets="1" cores="${cpus}" threads="1"/>
  </cpu>
  <!-- The auctioneer boots it again, with new limits and a new seed. -->
  <on_reboot>destroy</on_reboot>
  <devices>
    <!-- A write that finds no room pauses the guest, where an error would damage its file system. -->
    <disk type="file" device="disk">
      <driver name="qemu" type="qcow2" cache="writeback" discard="unmap" detect_zeroes="unmap" error_policy="stop"/>
      <source file="${overlay}"/>
      <!-- Stated in full, so that libvirt takes no path from a file that the guest's QEMU can write. -->
      <backingStore type="file">
        <format type="qcow2"/>
        <source file="${base}">
          <seclabel model="dac" relabel="no"/>
        </source>
        <backingStore/>
      </backingStore>
      <target dev="vda" bus="virtio"/>
      <boot order="1"/>
    </disk>
    <disk type="file" device="disk">
      <driver name="qemu" type="raw"/>
      <source file="${seed}"/>
      <target dev="vdb" bus="virtio"/>
      <readonly/>
    </disk>
    <interface type="ethernet">
      <mac address="${mac}"/>
      <target dev="${tap}"/>
      <model type="virtio"/>
      <driver name="qemu"/>
      <rom enabled="no"/>
    </interface>
    <serial type="file">
      <source path="${console}"/>
    </serial>
    <!-- Some images' boot loaders do not start without a screen. -->
    <video>
      <model type="vga" vram="1024"/>
    </video>
    <controller type="usb" model="none"/>
    <rng model="virtio">
      <backend model="random">/dev/urandom</backend>
    </rng>
    <!-- A guest that runs short takes pages back and waits at the host's limit, where it would have killed. -->
    <memballoon model="virtio" autodeflate="on" freePageReporting="on">
      <stats period="1"/>
    </memballoon>
  </devices>
  <seclabel type="static" model="dac" relabel="yes">
    <label>+${user}:+${group}</label>
  </seclabel>
</domain>
