# Each alert fires when it should, and not before.
rule_files: [alerts.yml]
tests:
  - name: a standby that is silent is no outage, until the other is too
    interval: 1m
    input_series:
      - {series: 'up{job="tycoon-broker", instance="a"}', values: '1x10 0x10'}
      - {series: 'up{job="tycoon-broker", instance="b"}', values: '0x20'}
    promql_expr_test:
      - expr: &firing count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 9m
        exp_samples: []
      - expr: *firing
        eval_time: 14m
        exp_samples:
          - {labels: '{alertname="TycoonServiceDown"}', value: 1}
  - name: a host may restart
    interval: 1m
    input_series:
      - {series: 'up{job="tycoon-host", instance="a"}', values: '1 0 0 1 0x10'}
    promql_expr_test:
      - expr: *firing
        eval_time: 3m
        exp_samples: []
      - expr: *firing
        eval_time: 12m
        exp_samples:
          - {labels: '{alertname="TycoonHostDown"}', value: 1}
  - name: a service loses its database
    interval: 1m
    input_series:
      - {series: 'tycoon_ready{instance="a"}', values: '1 1 0x5'}
      - {series: 'tycoon_bank_waiting_requests{instance="a"}', values: '5 5 2000x10'}
    promql_expr_test:
      - expr: *firing
        eval_time: 3m
        exp_samples: []
      - expr: *firing
        eval_time: 7m
        exp_samples:
          - {labels: '{alertname="TycoonNotReady"}', value: 1}
          - {labels: '{alertname="TycoonBankBehind"}', value: 1}
  - name: the first failure and a later one both count
    interval: 1m
    input_series:
      - {series: 'tycoon_requests_seconds_count{instance="a", outcome="internal"}', values: '_ _ 1x28 2x10'}
    promql_expr_test:
      - expr: *firing
        eval_time: 1m
        exp_samples: []
      - expr: *firing
        eval_time: 3m
        exp_samples:
          - {labels: '{alertname="TycoonRequestsFailing"}', value: 1}
      - expr: *firing
        eval_time: 25m
        exp_samples: []
      - expr: *firing
        eval_time: 33m
        exp_samples:
          - {labels: '{alertname="TycoonRequestsFailing"}', value: 1}
  - name: a clock stays wrong
    interval: 1m
    input_series:
      - {series: 'tycoon_requests_seconds_count{instance="a", outcome="clock_skew"}', values: '1+1x20'}
    promql_expr_test:
      - expr: *firing
        eval_time: 5m
        exp_samples: []
      - expr: *firing
        eval_time: 15m
        exp_samples:
          - {labels: '{alertname="TycoonClocksApart"}', value: 1}
  - name: an audit fails, and is not repeated
    interval: 1m
    input_series:
      - {series: 'tycoon_bank_audit_failed{instance="a"}', values: '0 0 1 1 0x80'}
      - {series: 'tycoon_bank_audit_time_seconds{instance="a"}', values: '-604500x80'}
    promql_expr_test:
      - expr: *firing
        eval_time: 1m
        exp_samples: []
      - expr: *firing
        eval_time: 2m
        exp_samples:
          - {labels: '{alertname="TycoonAuditFailed"}', value: 1}
      - expr: *firing
        eval_time: 70m
        exp_samples:
          - {labels: '{alertname="TycoonAuditOverdue"}', value: 1}
  - name: a host loses the bank, and the SLS fills
    interval: 1m
    input_series:
      - {series: 'tycoon_host_unsettled_seconds{instance="a"}', values: '0+60x20'}
      - {series: 'tycoon_sls_hosts{instance="b"}', values: '95x20'}
      - {series: 'tycoon_sls_max_hosts{instance="b"}', values: '100x20'}
    promql_expr_test:
      - expr: *firing
        eval_time: 9m
        exp_samples: []
      - expr: *firing
        eval_time: 17m
        exp_samples:
          - {labels: '{alertname="TycoonHostNotSettling"}', value: 1}
          - {labels: '{alertname="TycoonSlsNearlyFull"}', value: 1}
