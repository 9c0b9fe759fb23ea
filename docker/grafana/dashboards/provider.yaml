apiVersion: 1
providers:
  - name: spoor
    type: file
    options: {path: /etc/grafana/provisioning/dashboards}
