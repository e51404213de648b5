# The students' image for z2jh-values.yaml. It has not been built. From the root of a clone:
#   docker build -f hub/Dockerfile --build-arg HUB=<the chart's JupyterHub version> .
FROM python:3.12-slim
ARG HUB
COPY . /src
RUN pip install --no-cache-dir --constraint /src/constraints.txt /src \
 && pip install --no-cache-dir "jupyterhub==${HUB:?}" \
 && install -D -m 644 /src/binder/voila.json /usr/local/etc/jupyter/voila.json \
 && useradd --create-home --uid 1000 jovyan
USER jovyan
WORKDIR /home/jovyan
