apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: leeway
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: leeway
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 70
  behavior:
    # Removing a pod cuts its searches short and ends its live streams.
    scaleDown:
      stabilizationWindowSeconds: 600
