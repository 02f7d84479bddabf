# Alerts for a scrape job named crosspatch. Test them with: promtool test rules alerts.test.yml
groups:
  - name: crosspatch
    rules:
      - alert: CrosspatchDown
        expr: up{job="crosspatch"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot be scraped."

      # A leg that an operator has disabled is not expected to work.
      - alert: CrosspatchLinkDown
        expr: crosspatch_link_up == 0 unless crosspatch_leg_mode == 2
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The link of {{ $labels.patch }}/{{ $labels.leg }} is down."

      - alert: CrosspatchLegLeftMuted
        expr: crosspatch_leg_mode > 0
        for: 4h
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.patch }}/{{ $labels.leg }} has been muted or disabled for four hours."

      - alert: CrosspatchFrameLoss
        expr: |
          rate(crosspatch_frames_lost_total[5m])
            / (rate(crosspatch_frames_lost_total[5m]) + rate(crosspatch_frames_received_total[5m])) > 0.05
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.patch }}/{{ $labels.leg }} loses more than 5% of its frames."

      - alert: CrosspatchBitErrors
        expr: |
          rate(crosspatch_frames_muted_total[5m]) / (rate(crosspatch_frames_received_total[5m]) > 0) > 0.05
            and rate(crosspatch_corrected_bit_errors_total[5m]) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Bit errors mute more than 5% of the frames from {{ $labels.patch }}/{{ $labels.leg }}."

      # A large gateway has no series for a reason until it first occurs; the second half of these sees that.
      - alert: CrosspatchStuckMicrophone
        expr: |
          increase(crosspatch_transmissions_total{reason="talk-timeout"}[10m]) > 0
            or ((crosspatch_transmissions_total{reason="talk-timeout"} > 0
              unless crosspatch_transmissions_total{reason="talk-timeout"} offset 10m)
              and ignoring (reason) crosspatch_link_up offset 10m)
        labels: {severity: warning}
        annotations:
          summary: "A talker on {{ $labels.patch }}/{{ $labels.leg }} was cut off by the talk timeout."

      - alert: CrosspatchEncryptedTraffic
        expr: |
          increase(crosspatch_transmissions_total{reason="encrypted"}[10m]) > 0
            or ((crosspatch_transmissions_total{reason="encrypted"} > 0
              unless crosspatch_transmissions_total{reason="encrypted"} offset 10m)
              and ignoring (reason) crosspatch_link_up offset 10m)
        labels: {severity: warning}
        annotations:
          summary: "Encrypted speech from {{ $labels.patch }}/{{ $labels.leg }} was not passed on."

      - alert: CrosspatchOverload
        expr: |
          increase(crosspatch_transmissions_total{reason="overload"}[10m]) > 0
            or ((crosspatch_transmissions_total{reason="overload"} > 0
              unless crosspatch_transmissions_total{reason="overload"} offset 10m)
              and ignoring (reason) crosspatch_link_up offset 10m)
        labels: {severity: critical}
        annotations:
          summary: "A transmission from {{ $labels.patch }}/{{ $labels.leg }} was refused for lack of room."

      - alert: CrosspatchLegFaults
        expr: increase(crosspatch_faults_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.patch }}/{{ $labels.leg }} had an internal error; see the log."

      - alert: CrosspatchPlayoutLate
        expr: |
          rate(crosspatch_playout_lateness_seconds_bucket{le="0.02"}[5m])
            / ignoring (le) rate(crosspatch_playout_lateness_seconds_count[5m]) < 0.99
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "More than 1% of packets leave {{ $labels.instance }} over 20 ms late."

      - alert: CrosspatchRecordsFailing
        expr: |
          crosspatch_record_failing == 1
            or increase(crosspatch_record_failures_total[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot write its {{ $labels.kind }} records; is the disk full?"

      - alert: CrosspatchRecordsMissed
        expr: increase(crosspatch_records_missed_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "Transmissions are missing from the records of {{ $labels.instance }}."

      - alert: CrosspatchReloadRefused
        expr: crosspatch_last_reload_successful == 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} refused its configuration file, and would not start with it."

      - alert: CrosspatchRestartNeeded
        expr: crosspatch_restart_needed == 1
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "The file of {{ $labels.instance }} has changes that only a restart applies."

      - alert: CrosspatchUnsavedEdits
        expr: crosspatch_edited_patches > 0
        for: 1d
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has run for a day with API changes that a restart would undo."

      - alert: CrosspatchFileDescriptors
        expr: |
          process_files_open_files / process_files_max_files > 0.9
            and on (job, instance) crosspatch_build_info
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is running out of file descriptors."
