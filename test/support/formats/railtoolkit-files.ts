// A train of 200 t with 100 kN and no resistance, which brakes at 0.25 m/s², and 10 km of level line at 72 km/h.
export const TRAIN_YAML = `%YAML 1.2
---
schema: https://railtoolkit.org/schema/rolling-stock.json
schema_version: "2022.05"
trains:
  - name: Goods
    id: goods
    formation: [loco, wagon, wagon]
vehicles:
  - id: loco
    vehicle_type: traction unit
    length: 20
    mass: 80
    speed_limit: 100
    a_braking: -0.25
    rotation_mass: 1
    tractive_effort:
      - [0, 100000]
      - [100, 100000]
  - id: wagon
    vehicle_type: freight
    length: 15
    mass: 20
    load_limit: 40
    rotation_mass: 1
`

export const PATH_YAML = `schema: https://railtoolkit.org/schema/running-path.json
schema_version: "2022.05"
paths:
  - id: flat
    characteristic_sections:
      - [0, 72, 0]
      - [10000, 72, 0]
`
