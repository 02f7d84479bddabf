# Each alert fires when it should, for the series at fault alone, and is silent at another time.
rule_files: [alerts.yml]

tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="crosspatch", instance="a"}', values: 1 1 0x5}
      - {series: 'up{job="other", instance="b"}', values: 0x7}
    alert_rule_test:
      - {alertname: CrosspatchDown, eval_time: 2m, exp_alerts: []}
      - alertname: CrosspatchDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, job: crosspatch}
            exp_annotations: {summary: "a cannot be scraped."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_link_up{instance="a", patch="fire", leg="county"}', values: 1 1 0x5}
      - {series: 'crosspatch_leg_mode{instance="a", patch="fire", leg="county"}', values: 0x7}
      - {series: 'crosspatch_link_up{instance="a", patch="fire", leg="city"}', values: 0x7}
      - {series: 'crosspatch_leg_mode{instance="a", patch="fire", leg="city"}', values: 2x7}
    alert_rule_test:
      - {alertname: CrosspatchLinkDown, eval_time: 2m, exp_alerts: []}
      - alertname: CrosspatchLinkDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, patch: fire, leg: county}
            exp_annotations: {summary: "The link of fire/county is down."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_leg_mode{instance="a", patch="fire", leg="county"}', values: 1x250}
      - {series: 'crosspatch_leg_mode{instance="a", patch="fire", leg="city"}', values: 0x250}
    alert_rule_test:
      - {alertname: CrosspatchLegLeftMuted, eval_time: 239m, exp_alerts: []}
      - alertname: CrosspatchLegLeftMuted
        eval_time: 241m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, patch: fire, leg: county}
            exp_annotations: {summary: "fire/county has been muted or disabled for four hours."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_frames_lost_total{instance="a", patch="fire", leg="county"}', values: 0+60x10}
      - {series: 'crosspatch_frames_received_total{instance="a", patch="fire", leg="county"}', values: 0+940x10}
      - {series: 'crosspatch_frames_lost_total{instance="a", patch="fire", leg="city"}', values: 0+40x10}
      - {series: 'crosspatch_frames_received_total{instance="a", patch="fire", leg="city"}', values: 0+960x10}
    alert_rule_test:
      - {alertname: CrosspatchFrameLoss, eval_time: 4m, exp_alerts: []}
      - alertname: CrosspatchFrameLoss
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, patch: fire, leg: county}
            exp_annotations: {summary: "fire/county loses more than 5% of its frames."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_frames_muted_total{instance="a", patch="fire", leg="county"}', values: 0+60x10}
      - {series: 'crosspatch_frames_received_total{instance="a", patch="fire", leg="county"}', values: 0+1000x10}
      - {series: 'crosspatch_corrected_bit_errors_total{instance="a", patch="fire", leg="county"}', values: 0+5000x10}
      - {series: 'crosspatch_frames_muted_total{instance="a", patch="fire", leg="city"}', values: 0+60x10}
      - {series: 'crosspatch_frames_received_total{instance="a", patch="fire", leg="city"}', values: 0+1000x10}
      - {series: 'crosspatch_corrected_bit_errors_total{instance="a", patch="fire", leg="city"}', values: 0x10}
    alert_rule_test:
      - {alertname: CrosspatchBitErrors, eval_time: 4m, exp_alerts: []}
      - alertname: CrosspatchBitErrors
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, patch: fire, leg: county}
            exp_annotations: {summary: "Bit errors mute more than 5% of the frames from fire/county."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_transmissions_total{instance="a", patch="fire", leg="county", reason="talk-timeout"}', values: _x12 1x20}
      - {series: 'crosspatch_link_up{instance="a", patch="fire", leg="county"}', values: 1x32}
    alert_rule_test:
      - {alertname: CrosspatchStuckMicrophone, eval_time: 30m, exp_alerts: []}
      - alertname: CrosspatchStuckMicrophone
        eval_time: 13m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, patch: fire, leg: county, reason: talk-timeout}
            exp_annotations: {summary: "A talker on fire/county was cut off by the talk timeout."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_transmissions_total{instance="a", patch="fire", leg="county", reason="encrypted"}', values: 0x11 1x20}
      - {series: 'crosspatch_link_up{instance="a", patch="fire", leg="county"}', values: 1x32}
    alert_rule_test:
      - {alertname: CrosspatchEncryptedTraffic, eval_time: 30m, exp_alerts: []}
      - alertname: CrosspatchEncryptedTraffic
        eval_time: 13m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, patch: fire, leg: county, reason: encrypted}
            exp_annotations: {summary: "Encrypted speech from fire/county was not passed on."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_transmissions_total{instance="a", patch="fire", leg="county", reason="overload"}', values: 0x11 1x20}
      - {series: 'crosspatch_link_up{instance="a", patch="fire", leg="county"}', values: 1x32}
    alert_rule_test:
      - {alertname: CrosspatchOverload, eval_time: 30m, exp_alerts: []}
      - alertname: CrosspatchOverload
        eval_time: 13m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, patch: fire, leg: county, reason: overload}
            exp_annotations: {summary: "A transmission from fire/county was refused for lack of room."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_faults_total{instance="a", patch="fire", leg="county"}', values: 0 0 0 1x20}
    alert_rule_test:
      - {alertname: CrosspatchLegFaults, eval_time: 20m, exp_alerts: []}
      - alertname: CrosspatchLegFaults
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, patch: fire, leg: county}
            exp_annotations: {summary: "fire/county had an internal error; see the log."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_playout_lateness_seconds_bucket{instance="a", le="0.02"}', values: 0+980x10}
      - {series: 'crosspatch_playout_lateness_seconds_count{instance="a"}', values: 0+1000x10}
      - {series: 'crosspatch_playout_lateness_seconds_bucket{instance="b", le="0.02"}', values: 0+995x10}
      - {series: 'crosspatch_playout_lateness_seconds_count{instance="b"}', values: 0+1000x10}
    alert_rule_test:
      - {alertname: CrosspatchPlayoutLate, eval_time: 4m, exp_alerts: []}
      - alertname: CrosspatchPlayoutLate
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "More than 1% of packets leave a over 20 ms late."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_record_failing{instance="a", kind="audio"}', values: 0 0 1x30}
      - {series: 'crosspatch_record_failures_total{instance="a", kind="audio"}', values: 0 0 1x30}
    alert_rule_test:
      - {alertname: CrosspatchRecordsFailing, eval_time: 1m, exp_alerts: []}
      - alertname: CrosspatchRecordsFailing
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, kind: audio}
            exp_annotations: {summary: "a cannot write its audio records; is the disk full?"}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_records_missed_total{instance="a"}', values: 0 0 0 5x20}
    alert_rule_test:
      - {alertname: CrosspatchRecordsMissed, eval_time: 20m, exp_alerts: []}
      - alertname: CrosspatchRecordsMissed
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "Transmissions are missing from the records of a."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_last_reload_successful{instance="a"}', values: 1 0 1}
    alert_rule_test:
      - {alertname: CrosspatchReloadRefused, eval_time: 2m, exp_alerts: []}
      - alertname: CrosspatchReloadRefused
        eval_time: 1m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a refused its configuration file, and would not start with it."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_restart_needed{instance="a"}', values: 1x70}
    alert_rule_test:
      - {alertname: CrosspatchRestartNeeded, eval_time: 59m, exp_alerts: []}
      - alertname: CrosspatchRestartNeeded
        eval_time: 61m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "The file of a has changes that only a restart applies."}

  - interval: 1m
    input_series:
      - {series: 'crosspatch_edited_patches{instance="a"}', values: 1x1450}
    alert_rule_test:
      - {alertname: CrosspatchUnsavedEdits, eval_time: 1439m, exp_alerts: []}
      - alertname: CrosspatchUnsavedEdits
        eval_time: 1441m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a has run for a day with API changes that a restart would undo."}

  - interval: 1m
    input_series:
      - {series: 'process_files_open_files{instance="a"}', values: 950x10}
      - {series: 'process_files_max_files{instance="a"}', values: 1024x10}
      - {series: 'crosspatch_build_info{instance="a", version="1"}', values: 1x10}
      - {series: 'process_files_open_files{instance="b"}', values: 950x10}
      - {series: 'process_files_max_files{instance="b"}', values: 1024x10}
    alert_rule_test:
      - {alertname: CrosspatchFileDescriptors, eval_time: 4m, exp_alerts: []}
      - alertname: CrosspatchFileDescriptors
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a is running out of file descriptors."}
