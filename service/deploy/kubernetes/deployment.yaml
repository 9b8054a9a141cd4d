apiVersion: apps/v1
kind: Deployment
metadata:
  name: leeway
spec:
  # The autoscaler owns the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: leeway
  strategy:
    rollingUpdate:
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: leeway
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9464"
    spec:
      automountServiceAccountToken: false
      # Service links would add variables that start with LEEWAY_.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: server
          image: leeway-server
          env:
            - {name: LEEWAY_SERVER_LISTEN, value: "0.0.0.0:50051"}
            - {name: LEEWAY_SERVER_TLS_CERT, value: /etc/leeway/tls.crt}
            - {name: LEEWAY_SERVER_TLS_KEY, value: /etc/leeway/tls.key}
            - {name: LEEWAY_SERVER_TOKEN_FILE, value: /etc/leeway/tokens}
            # The kubelet's gRPC probes do not speak TLS.
            - {name: LEEWAY_SERVER_HEALTH_LISTEN, value: "0.0.0.0:50052"}
            - {name: LEEWAY_SERVER_METRICS_LISTEN, value: "0.0.0.0:9464"}
            - {name: LEEWAY_SERVER_ALLOW_REMOTE_MONITORING, value: "true"}
            - {name: LEEWAY_SERVER_DRAIN_SECONDS, value: "25"}
            # Clients look the service up again when they reconnect.
            - {name: LEEWAY_SERVER_MAX_CONNECTION_SECONDS, value: "300"}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: health, containerPort: 50052}
            - {name: metrics, containerPort: 9464}
          readinessProbe:
            grpc: {port: 50052}
            periodSeconds: 5
            timeoutSeconds: 2
          livenessProbe:
            grpc: {port: 50052}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            preStop:
              # Lets the pod leave DNS before it starts to drain.
              exec:
                command: [sleep, "5"]
          # The server sizes its workers and its memory from the limits.
          resources:
            requests: {cpu: "2", memory: 8Gi}
            limits: {cpu: "2", memory: 8Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: credentials, mountPath: /etc/leeway, readOnly: true}
      volumes:
        - name: credentials
          projected:
            defaultMode: 0440
            sources:
              - secret: {name: leeway-tls}
              - secret: {name: leeway-tokens}
