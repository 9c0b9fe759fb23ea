global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: spoor
    static_configs:
      - targets: ["tracker-1:8080", "tracker-2:8080"]
