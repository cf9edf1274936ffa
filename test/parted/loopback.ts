/** Variables with which both MPIs keep to this machine, and start more ranks than it has cores. */
export const LOOPBACK_MPI = {
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_hwloc_base_binding_policy: 'none',
  OMPI_MCA_oob_tcp_if_include: 'lo',
  OMPI_MCA_pml: 'ob1',
  OMPI_MCA_btl: 'self,vader',
  HYDRA_IFACE: 'lo',
  UCX_TLS: 'self,sm',
};
