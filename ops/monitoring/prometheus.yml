# Scrapes a market on the usual ports. Put your machines in the targets, and start their services with --metrics-from.
global:
  scrape_interval: 15s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: tycoon-bank
    scheme: https
    # Members pin a service's key, which Prometheus cannot. It sends the service no secret.
    tls_config: &pinned {insecure_skip_verify: true}
    static_configs: [{targets: ['127.0.0.1:7700']}]
  - job_name: tycoon-sls
    scheme: https
    tls_config: *pinned
    static_configs: [{targets: ['127.0.0.1:7701']}]
  - job_name: tycoon-host
    scheme: https
    tls_config: *pinned
    static_configs: [{targets: ['127.0.0.1:7702']}]
  - job_name: tycoon-broker
    scheme: https
    tls_config: *pinned
    static_configs: [{targets: ['127.0.0.1:7703']}]
