#cloud-config
users: []
disable_root: false
ssh_pwauth: false
ssh_genkeytypes: []
ssh_keys:
  ed25519_private: "${privateKey}"
  ed25519_public: "${publicKey}"
updates:
  network:
    when: [boot]
# At every boot, so that the login keys can change.
bootcmd:
  - mkdir -p -m 700 /root/.ssh && echo '${loginKeys}' | base64 -d >/root/.ssh/authorized_keys
