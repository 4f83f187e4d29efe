# Prometheus alert rules. They expect the jobs of prometheus.yml beside this file.
groups:
  - name: tycoon
    rules:
      - alert: TycoonServiceDown
        # A standby broker does not listen, so it takes all of a service's processes to be down.
        expr: max by (job) (up{job=~"tycoon-(bank|sls|broker)"}) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: 'No process of {{ $labels.job }} answers.'
          remedy: Start it. VMs and tasks run on meanwhile.
      - alert: TycoonHostDown
        expr: up{job="tycoon-host"} == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: 'The auctioneer at {{ $labels.instance }} does not answer.'
          remedy: Start it. If the host is gone for good, 'tycoon admin retire' returns its holds.
      - alert: TycoonNotReady
        expr: tycoon_ready == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: '{{ $labels.instance }} is alive, and cannot do its work.'
          remedy: Its /ready route names what it lacks, and its log says why.
      - alert: TycoonRequestsFailing
        # A series first appears with a count above 0, which increase() does not see.
        expr: >-
          sum by (job, instance) (
            increase(tycoon_requests_seconds_count{outcome="internal"}[10m]) > 0
            or (tycoon_requests_seconds_count{outcome="internal"}
                unless tycoon_requests_seconds_count{outcome="internal"} offset 10m))
        labels: {severity: warning}
        annotations:
          summary: '{{ $labels.instance }} has failed requests in a way that was not foreseen.'
          remedy: Read the lines of its log whose level is ERROR.
      - alert: TycoonClocksApart
        expr: sum by (job, instance) (rate(tycoon_requests_seconds_count{outcome="clock_skew"}[5m])) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: '{{ $labels.instance }} refuses requests for their time.'
          remedy: Set its clock and its callers', as with NTP.
      - alert: TycoonBankBehind
        expr: tycoon_bank_waiting_requests > 1000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: 'Requests pile up at the bank at {{ $labels.instance }}, which refuses them past 4,096.'
          remedy: Look at how long its disk or its database takes to commit.
      - alert: TycoonAuditFailed
        expr: max by (job) (tycoon_bank_audit_failed) == 1
        labels: {severity: critical}
        annotations:
          summary: The last audit found a fault in the ledger.
          remedy: Keep a copy of the bank as it is. 'tycoon admin audit' names the fault.
      - alert: TycoonAuditOverdue
        expr: time() - max by (job) (tycoon_bank_audit_time_seconds) > 7 * 86400
        for: 1h
        labels: {severity: info}
        annotations:
          summary: The ledger has not been audited in the last week.
          remedy: Run 'tycoon admin audit' from a timer.
      - alert: TycoonHostNotSettling
        expr: tycoon_host_unsettled_seconds > 900
        labels: {severity: warning}
        annotations:
          summary: '{{ $labels.instance }} has not settled with the bank for 15 minutes, so refunds are held up.'
          remedy: Check that it can reach the bank.
      - alert: TycoonSlsNearlyFull
        expr: tycoon_sls_hosts / tycoon_sls_max_hosts > 0.9
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: 'The SLS at {{ $labels.instance }} will soon refuse new hosts.'
          remedy: Raise its --renewals or --max-period.
