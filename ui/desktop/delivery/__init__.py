"""The delivery of a job: a client's folder of lists, parcels, drawings, the report and the transformation.

An `order.Order` says what the user wants, and names the files. `steps.DeliverySteps` lists the algorithms and
computations that write them, which the workbench's `actions/delivery.py` runs. `drawn_parcels` finds the
parcels of a DXF, `parcel_tables` lists their areas and their `corners`, and `heights` chooses their height.
`listed_points` prepares the lists of the fit's own two layers, and `extrapolation` tells the client what lies
outside the control points.
"""
