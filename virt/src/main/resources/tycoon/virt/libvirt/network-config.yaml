version: 1
config:
  - type: physical
    name: eth0
    mac_address: "${mac}"
    subnets:
      - type: static
        address: 192.0.0.130/25
        gateway: 192.0.0.129
        dns_nameservers: [${nameServers}]
