# Values for the Helm chart of Zero to JupyterHub. They have not been run on a cluster.
# Add your authenticator and HTTPS: by default the chart lets anyone in under any name.

singleuser:
  image: # built from hub/Dockerfile
    name: your-registry/pmteach
    tag: "0.1.0"
  cmd:
    - /bin/sh
    - -c
    - pmteach notebooks ~/pmteach-notebooks && exec jupyterhub-singleuser
  defaultUrl: /voila/render/pmteach-notebooks/dashboard.ipynb
  memory:
    guarantee: 256M
    limit: 1G
  cpu:
    guarantee: 0.1
    limit: 1
  storage:
    capacity: 1Gi

cull:
  enabled: true
  timeout: 10800 # longer than a lecture
