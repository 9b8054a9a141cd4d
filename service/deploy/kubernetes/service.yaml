# Headless: the name resolves to every ready pod, and clients balance each call.
apiVersion: v1
kind: Service
metadata:
  name: leeway
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: leeway
  ports:
    - {name: grpc, port: 50051, targetPort: grpc}
